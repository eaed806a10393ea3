package dev.pmr4j.internal.store;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.element.Aftermath;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.memory.Cleanups;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An element that is built but has no place yet. Building it first gives a modification the strong
 * guarantee, and makes an argument that aliases the container safe:
 *
 * <pre>
 * try (var staged = Staged.copy(store, codec, value)) { // may fail
 *   makeRoom();                                         // may fail: close() undoes the copy
 *   staged.moveTo(memory, at);                          // cannot fail
 *   changed();
 * }
 * </pre>
 */
public sealed class Staged<T extends @Nullable Object> implements AutoCloseable permits Adopted {
  final Store store;
  final Scope scope;
  final Codec<T> codec;
  final T value;

  /** Whether this is a whole element, which an allocator's hooks see, rather than a component. */
  final boolean isElement;

  final MemorySegment memory;
  final long at;
  private final int slot;
  private final @Nullable Arena spill;
  boolean built;
  boolean placed;

  @SuppressWarnings("MustBeClosedChecker") // close() closes the spill.
  Staged(Store store, Codec<T> codec, T value, boolean isElement) {
    this.store = store;
    this.scope = store.scope();
    this.codec = codec;
    this.value = value;
    this.isElement = isElement;
    slot = Scratch.acquire(codec.byteSize());
    spill = slot == Scratch.NONE ? Arena.ofConfined() : null;
    memory = spill == null ? Scratch.MEMORY : spill.allocate(codec.byteSize());
    at = spill == null ? Scratch.offset(slot) : 0;
  }

  /** Stages a copy of a value. */
  public static <T extends @Nullable Object> Staged<T> copy(Store store, Codec<T> codec, T value) {
    store.checkWritable();
    return new Staged<>(store, codec, value, true).build();
  }

  /** Stages a copy of a record's component. */
  public static <T extends @Nullable Object> Staged<T> part(Store store, Codec<T> codec, T value) {
    store.checkWritable();
    return new Staged<>(store, codec, value, false).build();
  }

  /**
   * Stages an element that is already in stored form. Closing it destroys nothing.
   *
   * @param isKey whether it must be read, to be hashed or compared
   */
  @SuppressWarnings("NullAway") // Only keys are asked for their value.
  public static <T extends @Nullable Object> Staged<T> ofBytes(
      Store store, Codec<T> codec, MemorySegment slots, long at, boolean isKey) {
    var staged = new Staged<>(store, codec, isKey ? store.read(codec, slots, at) : null, true);
    MemorySegment.copy(slots, at, staged.memory, staged.at, codec.byteSize());
    return staged;
  }

  final Staged<T> build() {
    try {
      write();
      return this;
    } catch (Throwable failure) {
      Cleanups.closeAfter(failure, this);
      throw failure;
    }
  }

  void write() {
    if (isElement) {
      store.construct(codec, value, memory, at);
    } else {
      store.constructPart(codec, value, memory, at);
    }
    built = true;
  }

  /** Returns the value that was staged, to hash or compare before it is placed. */
  public final T value() {
    return value;
  }

  /** Like {@link #value}, but an object that was copied gives its copy, with its own identity. */
  public final T stored() {
    return codec.holdsObjects() ? read() : value;
  }

  T read() {
    return store.read(codec, memory, at);
  }

  /**
   * Has the element placed, closes this, and returns what {@code get} would. A heap copy is made
   * first, since that can fail.
   *
   * @param get finds the element in its place, and is called only for a view
   */
  public T placeAndGet(Runnable place, Supplier<T> get) {
    try (this) {
      if (codec.present().lendsViews()) {
        place.run();
        return get.get();
      }
      T copy = read();
      place.run();
      return copy;
    }
  }

  /** Puts the element into an empty slot. It cannot fail, and runs no user code. */
  public final void moveTo(MemorySegment slots, long slotAt) {
    commit();
    SlotBytes.copy(memory, at, slots, slotAt, codec.byteSize());
  }

  /** Takes the element over only to destroy it, as a set does with a duplicate. */
  public final void consume() {
    commit();
    store.destroy(codec, memory, at);
  }

  void commit() {
    placed = true;
  }

  /** Destroys the element if it was never placed. */
  @Override
  public final void close() {
    Aftermath remains = placed ? null : new Aftermath();
    try {
      if (remains != null) {
        undo(remains);
      }
    } finally {
      if (spill == null) {
        Scratch.release(slot);
      } else {
        spill.close();
      }
    }
    if (remains != null) {
      Cleanups.closeAll(List.<AutoCloseable>of(remains::finish, scope.tenure()::throwFreeFailure));
    }
  }

  void undo(Remains remains) {
    if (built && scope.tenure().isAlive()) {
      if (isElement) {
        Elements.destroy(codec, memory, at, scope, remains);
      } else {
        codec.destroy(memory, at, scope.inner(), remains);
      }
    }
  }
}
