package dev.pmr4j.model;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Rollback;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.spi.Codecs;

/** A hand-written class that containers hold by reference. It can nest to any depth. */
final class Note implements AllocatorAware {
  static final TypeTraits<Note> TRAITS = Codecs.object(Note.class, Note::new, Note::allocator);

  final PmrString text;
  final PmrArrayList<Note> replies;
  Runnable onClose = () -> {};

  Note(String text, Allocator allocator) {
    this.text = new PmrString(text, allocator);
    this.replies = new PmrArrayList<>(TRAITS, allocator);
  }

  Note(Note other, Allocator allocator) {
    try (var guard = new Rollback()) {
      text = guard.add(new PmrString(other.text, allocator));
      replies = guard.add(new PmrArrayList<>(other.replies, allocator));
      guard.commit();
    }
  }

  @Override
  public Allocator allocator() {
    return text.allocator();
  }

  @Override
  public void close() {
    try (text;
        replies) {
      onClose.run();
    }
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
