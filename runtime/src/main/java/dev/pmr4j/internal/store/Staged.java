package dev.pmr4j.internal.store;

import dev.pmr4j.Construction;
import dev.pmr4j.internal.allocator.Adoption;
import dev.pmr4j.internal.allocator.Cleanups;
import dev.pmr4j.internal.allocator.Remains;
import dev.pmr4j.internal.allocator.Remains.Fate;
import dev.pmr4j.internal.allocator.Scope;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Elements;
import dev.pmr4j.internal.codec.NullableCodec;
import dev.pmr4j.internal.codec.ObjectCodec;
import dev.pmr4j.internal.memory.Tenure;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.Consumer;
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
public final class Staged<T extends @Nullable Object> implements AutoCloseable {
  private final Store store;
  private final Scope scope;
  private final Codec<T> codec;
  private final T value;
  private final @Nullable Adoption adoption;
  private final boolean isElement;
  private final int slot;
  private final @Nullable Arena spill;
  private final MemorySegment memory;
  private final long at;
  private boolean built;
  private boolean placed;

  @SuppressWarnings("MustBeClosedChecker") // close() closes the spill.
  private Staged(
      Store store, Codec<T> codec, T value, @Nullable Adoption adoption, boolean isElement) {
    this.store = store;
    this.scope = store.scope();
    this.codec = codec;
    this.value = value;
    this.adoption = adoption;
    this.isElement = isElement;
    slot = Scratch.acquire(codec.byteSize());
    spill = slot == Scratch.NONE ? Arena.ofConfined() : null;
    memory = spill == null ? Scratch.MEMORY : spill.allocate(codec.byteSize());
    at = spill == null ? Scratch.offset(slot) : 0;
  }

  /** Stages a copy of a value. */
  public static <T extends @Nullable Object> Staged<T> copy(Store store, Codec<T> codec, T value) {
    store.checkWritable();
    return new Staged<>(store, codec, value, null, true).build();
  }

  /** Stages a copy of a record's component, which is not an element and so sees no hooks. */
  public static <T extends @Nullable Object> Staged<T> part(Store store, Codec<T> codec, T value) {
    store.checkWritable();
    return new Staged<>(store, codec, value, null, false).build();
  }

  /** Stages a value to be taken over. It stays the caller's unless it is placed or consumed. */
  public static <T extends @Nullable Object> Staged<T> adopt(Store store, Codec<T> codec, T value) {
    store.checkWritable();
    Elements.checkNull(codec, value);
    T given =
        hookCloses(store, codec)
            ? value
            : Staged.<T, RuntimeException>make(store, codec, _ -> value, _ -> {});
    return new Staged<>(store, codec, given, new Adoption(false), true).build();
  }

  /**
   * Returns whether a destroy hook will close the element. A failed adoption must not, so such an
   * element meets the construct hook only once it is placed.
   */
  private static boolean hookCloses(Store store, Codec<?> codec) {
    return store.scope().isCustom() && codec instanceof ObjectCodec<?>;
  }

  /** Stages a new value, built with the inner allocator. */
  public static <T extends @Nullable Object, X extends Exception> Staged<T> emplace(
      Store store, Codec<T> codec, Construction<? extends T, X> construction) throws X {
    T made =
        Staged.<T, X>make(store, codec, construction, refused -> discard(store, codec, refused));
    return new Staged<>(store, codec, made, new Adoption(true), true).build();
  }

  private static <T extends @Nullable Object, X extends Exception> T make(
      Store store, Codec<T> codec, Construction<? extends T, X> construction, Consumer<T> discard)
      throws X {
    store.checkWritable();
    Tenure tenure = store.root.tenure;
    boolean wasLocked = tenure.lock();
    try {
      return Elements.<T, X>make(codec, construction, store.scope(), discard);
    } finally {
      tenure.unlock(wasLocked);
    }
  }

  /** Closes the parts of a value that a hook has refused. Only writing it can find them. */
  private static <T extends @Nullable Object> void discard(Store store, Codec<T> codec, T value) {
    new Staged<>(store, codec, value, new Adoption(true), false).build().close();
  }

  private Staged<T> build() {
    try {
      write();
      built = true;
      RuntimeException deferred = adoption == null ? null : adoption.failure();
      if (deferred != null) {
        throw deferred;
      }
      scope.tenure().checkAlive();
      return this;
    } catch (Throwable failure) {
      Cleanups.closeAfter(failure, this);
      throw failure;
    }
  }

  private void write() {
    if (adoption == null && isElement) {
      store.construct(codec, value, memory, at);
    } else {
      // Even if the construction has reset the resource, since that finds the parts to close.
      store.constructPart(codec, value, memory, at, adoption);
    }
  }

  public Codec<T> codec() {
    return codec;
  }

  /** Returns the value that was staged, to hash or compare before it is placed. */
  public T value() {
    return value;
  }

  /** Like {@link #value}, but an object that was copied gives its copy, with its own identity. */
  public T stored() {
    return codec.holdsObjects() ? read() : value;
  }

  private T read() {
    return adoption == null || placed
        ? store.read(codec, memory, at)
        : adoption.preview(() -> store.read(codec, memory, at));
  }

  /**
   * Has the element placed, closes this, and returns what {@code get} would. A heap copy is made
   * first, since that can fail.
   *
   * @param get finds the element in its place, and is called only for a view
   */
  public T placeAndGet(Runnable place, Supplier<T> get) {
    try (this) {
      Codec<?> present = codec instanceof NullableCodec<?> nullable ? nullable.stored() : codec;
      if (present instanceof ContainerCodec<?, ?>) {
        place.run();
        return get.get();
      }
      T copy = read();
      place.run();
      return copy;
    }
  }

  /** Puts the element into an empty slot. It cannot fail, and runs no user code. */
  public void moveTo(MemorySegment slots, long slotAt) {
    commit();
    MemorySegment.copy(memory, at, slots, slotAt, codec.byteSize());
  }

  /** Takes the element over only to destroy it, as a set does with a duplicate. */
  public void consume() {
    commit();
    store.destroy(codec, memory, at);
  }

  private void commit() {
    placed = true;
    if (adoption != null) {
      Remains remains = store.root.remains(Fate.CLOSE);
      adoption.commit(remains);
      if (!adoption.isEmplacing() && hookCloses(store, codec)) {
        T element = stored();
        remains.first(() -> scope.allocator().<T, RuntimeException>construct(codec, _ -> element));
      }
    }
  }

  /** Destroys the element if it was never placed. */
  @Override
  public void close() {
    Remains remains = null;
    try {
      remains = placed ? null : undo();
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

  private Remains undo() {
    Remains remains = new Remains();
    boolean exists = built && scope.tenure().isAlive();
    if (exists && adoption == null && isElement) {
      Elements.destroy(codec, memory, at, scope, remains);
    } else if (exists) {
      codec.destroy(memory, at, scope.inner(), remains);
    }
    if (adoption != null) {
      boolean hooked = isElement && scope.isCustom();
      boolean hookCloses = hooked && codec instanceof ObjectCodec<?>;
      if (hooked && (adoption.isEmplacing() || !hookCloses)) {
        remains.later(() -> scope.allocator().destroy(codec, value));
      }
      adoption.abort(remains, adoption.isEmplacing() && !hookCloses);
    }
    return remains;
  }
}
