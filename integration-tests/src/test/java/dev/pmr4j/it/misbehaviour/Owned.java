package dev.pmr4j.it.misbehaviour;

import static dev.pmr4j.it.misbehaviour.Trigger.Site.CLASS_CONSTRUCTOR;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.CLOSE;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.EQUALS;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.HASH_CODE;
import static dev.pmr4j.it.misbehaviour.Trigger.call;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrString;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** An annotated class that knows which of its instances are open. */
@UsesAllocator
final class Owned implements AllocatorAware, Comparable<Owned>, Values.Composite {
  static final Set<Owned> open = Collections.newSetFromMap(new IdentityHashMap<>());

  private final PmrString text;

  Owned(@AllocatorArg Allocator allocator) {
    this(0, allocator);
  }

  Owned(int id, @AllocatorArg Allocator allocator) {
    text = new PmrString(Values.text(id), allocator);
    open.add(this);
  }

  Owned(Owned other, @AllocatorArg Allocator allocator) {
    call(CLASS_CONSTRUCTOR, other);
    text = new PmrString(other.text, allocator);
    try {
      call(CLASS_CONSTRUCTOR);
    } catch (RuntimeException e) {
      text.close();
      throw e;
    }
    open.add(this);
  }

  @Override
  public Allocator allocator() {
    return text.allocator();
  }

  @Override
  public void close() {
    if (!open.remove(this)) {
      Trigger.report("an object was closed twice");
    }
    try (text) {
      call(CLOSE);
    }
  }

  @Override
  public List<?> parts() {
    return List.of(text);
  }

  @Override
  public int compareTo(Owned other) {
    return UserCode.ORDER.compare(this, other);
  }

  @Override
  public boolean equals(Object other) {
    call(EQUALS, this, other);
    return other instanceof Owned owned && text.equals(owned.text);
  }

  @Override
  public int hashCode() {
    call(HASH_CODE, this);
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
