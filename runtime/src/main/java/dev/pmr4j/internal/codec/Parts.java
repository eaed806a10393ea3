package dev.pmr4j.internal.codec;

import java.lang.foreign.MemorySegment;

/** Is shown what a stored value is made of, one level at a time and without running user code. */
public interface Parts {
  void slot(Codec<?> codec, MemorySegment memory, long at, Scope scope);

  /** Is shown a generated object, or a top-level container that is a member of one. */
  default void owner(Owner owner) {}

  /** Is given what must run after any slots that it is shown have been rewritten in place. */
  default void afterRewriting(Runnable repair) {}
}
