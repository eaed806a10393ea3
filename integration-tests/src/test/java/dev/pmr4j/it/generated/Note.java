package dev.pmr4j.it.generated;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrString;

/** A hand-written class, to be a member of generated ones. */
@UsesAllocator
final class Note implements AllocatorAware {
  final PmrString text;

  Note(@AllocatorArg Allocator allocator) {
    text = new PmrString(allocator);
  }

  Note(Note other, @AllocatorArg Allocator allocator) {
    text = new PmrString(other.text, allocator);
  }

  @Override
  public Allocator allocator() {
    return text.allocator();
  }

  @Override
  public void close() {
    text.close();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Note note && text.equals(note.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
