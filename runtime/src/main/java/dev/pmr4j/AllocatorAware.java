package dev.pmr4j;

/**
 * An object that keeps what it owns in one allocator. It is usable until it is closed, or until
 * that allocator's memory is released. Unless a type says otherwise, it allows one writer or many
 * readers at a time, on any thread.
 */
public interface AllocatorAware extends AutoCloseable {
  /** {@return the allocator of this object's storage} */
  Allocator allocator();

  /** Destroys what this object owns and frees its storage. Closing twice is harmless. */
  @Override
  void close();
}
