package dev.pmr4j.spi;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A codec that is looked up on first use, which breaks a cycle between record types. */
final class Deferred<T> {
  private final Supplier<TypeTraits<T>> supplier;
  private volatile @Nullable Codec<T> codec;

  Deferred(Supplier<TypeTraits<T>> supplier) {
    this.supplier = supplier;
  }

  Codec<T> get() {
    Codec<T> found = codec;
    if (found == null) {
      found = Codec.of(supplier.get());
      codec = found;
    }
    return found;
  }
}
