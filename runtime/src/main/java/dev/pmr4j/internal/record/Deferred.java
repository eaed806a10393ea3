package dev.pmr4j.internal.record;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An immutable value that may be looked up on first use, which breaks a cycle between record types
 * or between class initializers. A lookup holds no lock, so it may be reentered or run twice.
 *
 * @param known the value if it was there from the start, where the JIT can fold it
 */
public record Deferred<V>(@Nullable V known, Supplier<V> lookup) {
  public static <V> Deferred<V> of(V value) {
    return new Deferred<>(value, () -> value);
  }

  public static <V> Deferred<V> by(Supplier<V> supplier) {
    return new Deferred<>(null, new Memo<>(supplier));
  }

  public V get() {
    return known != null ? known : ((Memo<V>) lookup).get();
  }

  private static final class Memo<V> implements Supplier<V> {
    private final Supplier<V> supplier;
    private @Nullable V value; // Its fields are final, so a race publishes it whole.

    Memo(Supplier<V> supplier) {
      this.supplier = supplier;
    }

    @Override
    public V get() {
      V found = value;
      if (found == null) {
        found = supplier.get();
        value = found;
      }
      return found;
    }
  }
}
