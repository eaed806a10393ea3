package dev.pmr4j.internal.store;

import dev.pmr4j.Construction;
import dev.pmr4j.internal.codec.Adoption;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.element.ObjectCodec;
import dev.pmr4j.internal.memory.Tenure;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A staged element whose containers and objects are taken over, once it is placed or consumed. */
public final class Adopted<T extends @Nullable Object> extends Staged<T> {
  private final Adoption adoption;

  private Adopted(Store store, Codec<T> codec, T value, boolean emplacing, boolean isElement) {
    super(store, codec, value, isElement);
    adoption = new Adoption(emplacing);
  }

  /** Stages a value that stays the caller's unless it is placed or consumed. */
  public static <T extends @Nullable Object> Staged<T> of(Store store, Codec<T> codec, T value) {
    store.checkWritable();
    Codec.checkNull(codec, value);
    T given =
        hookCloses(store.scope(), codec)
            ? value
            : Adopted.<T, RuntimeException>make(store, codec, _ -> value, _ -> {});
    return new Adopted<>(store, codec, given, false, true).build();
  }

  /** Stages a new value, built with the inner allocator. */
  public static <T extends @Nullable Object, X extends Exception> Staged<T> emplace(
      Store store, Codec<T> codec, Construction<? extends T, X> construction) throws X {
    // Only writing a value that a hook has refused can find the parts to close.
    Consumer<T> discard =
        refused -> new Adopted<>(store, codec, refused, true, false).build().close();
    T made = Adopted.<T, X>make(store, codec, construction, discard);
    return new Adopted<>(store, codec, made, true, true).build();
  }

  /**
   * Returns whether a destroy hook will close the element. A failed adoption must not, so such an
   * element meets the construct hook only once it is placed.
   */
  private static boolean hookCloses(Scope scope, Codec<?> codec) {
    return scope.isCustom() && codec instanceof ObjectCodec<?>;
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

  /** Even if the construction has reset the resource, since that finds the parts to close. */
  @Override
  void write() {
    boolean wasLocked = scope.tenure().lock();
    try {
      codec.adopt(value, memory, at, scope.inner(), adoption);
    } finally {
      scope.tenure().unlock(wasLocked);
    }
    built = true;
    adoption.throwDeferred();
    scope.tenure().checkAlive();
  }

  @Override
  T read() {
    return adoption.preview(super::read);
  }

  @Override
  void commit() {
    super.commit();
    if (!adoption.isEmplacing() && hookCloses(scope, codec)) {
      T element = read();
      store
          .remains()
          .later(() -> scope.allocator().<T, RuntimeException>construct(codec, _ -> element));
    }
    adoption.commit(store.remains());
  }

  @Override
  void undo(Remains remains) {
    if (built && scope.tenure().isAlive()) {
      codec.destroy(memory, at, scope.inner(), remains);
    }
    boolean hookCloses = isElement && hookCloses(scope, codec);
    if (isElement && scope.isCustom() && (adoption.isEmplacing() || !hookCloses)) {
      remains.later(() -> scope.allocator().destroy(codec, value));
    }
    adoption.abort(remains, adoption.isEmplacing() && !hookCloses);
  }
}
