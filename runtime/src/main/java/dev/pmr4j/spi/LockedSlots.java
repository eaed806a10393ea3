package dev.pmr4j.spi;

import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.internal.concurrent.StripedStore;
import dev.pmr4j.internal.record.RecordCodec;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a callback on a record of a concurrent map, under the record's lock. The slot, and all that
 * came from it, ends with the callback. This class has no state.
 */
public final class LockedSlots {
  private LockedSlots() {}

  /**
   * Lends a record for reading.
   *
   * @param map a map whose values are the record
   * @param key the record's key
   * @param reference wraps the slot in the generated class
   * @param action the user's callback
   * @param <K> the key type
   * @param <T> the record
   * @param <F> its reference class
   * @param <R> the result type
   * @return the callback's result, or null if the key is absent
   */
  public static <K, T, F, R extends @Nullable Object> @Nullable R read(
      PmrConcurrentHashMap<K, T> map,
      K key,
      Function<Slot<T>, F> reference,
      Function<? super F, ? extends R> action) {
    return LockedSlots.<K, T, F, R>lend(map, key, false, reference, action);
  }

  /**
   * Lends a record for reading and writing.
   *
   * @param map a map whose values are the record
   * @param key the record's key
   * @param reference wraps the slot in the generated class
   * @param action the user's callback
   * @param <K> the key type
   * @param <T> the record
   * @param <F> its reference class
   * @param <R> the result type
   * @return the callback's result, or null if the key is absent
   */
  public static <K, T, F, R extends @Nullable Object> @Nullable R updateAndGet(
      PmrConcurrentHashMap<K, T> map,
      K key,
      Function<Slot<T>, F> reference,
      Function<? super F, ? extends R> action) {
    return LockedSlots.<K, T, F, R>lend(map, key, true, reference, action);
  }

  /**
   * Lends a record for reading and writing, to a callback with no result.
   *
   * @param map a map whose values are the record
   * @param key the record's key
   * @param reference wraps the slot in the generated class
   * @param action the user's callback
   * @param <K> the key type
   * @param <T> the record
   * @param <F> its reference class
   * @return whether the key is present
   */
  public static <K, T, F> boolean update(
      PmrConcurrentHashMap<K, T> map,
      K key,
      Function<Slot<T>, F> reference,
      Consumer<? super F> action) {
    Objects.requireNonNull(action, "action");
    Function<F, Boolean> reporting =
        record -> {
          action.accept(record);
          return true;
        };
    return lend(map, key, true, reference, reporting) != null;
  }

  private static <K, T, F, R extends @Nullable Object> @Nullable R lend(
      PmrConcurrentHashMap<K, T> map,
      K key,
      boolean writable,
      Function<Slot<T>, F> reference,
      Function<? super F, ? extends R> action) {
    Objects.requireNonNull(action, "action");
    StripedStore<?, ?> store = StripedStore.of(map);
    RecordCodec<T> codec = Slot.recordCodec(store.values());
    return store.<R>lend(
        key,
        writable,
        (loan, memory, at) -> {
          Slot<T> slot = new Slot<>(loan, codec, true);
          slot.place(memory, at);
          return action.apply(reference.apply(slot));
        });
  }
}
