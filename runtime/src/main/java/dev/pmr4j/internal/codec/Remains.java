package dev.pmr4j.internal.codec;

import java.lang.foreign.MemorySegment;

/** Takes the user code that destroying a value makes due, to run once its container is whole. */
public interface Remains {
  /** Takes an object that an element held. */
  void object(Object object, AutoCloseable closer);

  /** Takes a copy of an element's slot, to be destroyed through its allocator's hook. */
  void bury(Codec<?> codec, MemorySegment memory, long at, Scope owner);

  /** Takes something to close, whatever becomes of the objects. */
  void later(AutoCloseable closer);

  /** Spares an object that was on its way out and has been adopted again. */
  void reprieve(Object object);
}
