package dev.pmr4j.spi;

import dev.pmr4j.internal.allocator.Remains;
import dev.pmr4j.internal.allocator.Scope;
import dev.pmr4j.internal.codec.Codec;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * A component that leads back to its own record: a collection, or a {@link BoxedCodec box}. Its
 * size is known before its codec can be. Every deep value passes through these, so this is where
 * recursion hands over to {@link Bands}.
 */
record RecursiveCodec<T>(Deferred<Codec<T>> target, long byteSize) implements Codec<T> {
  @Override
  public long byteAlignment() {
    return Long.BYTES;
  }

  @Override
  public void write(T value, MemorySegment memory, long at, Scope scope) {
    if (Bands.isShallow(scope)) {
      target.get().write(value, memory, at, scope);
    } else {
      Bands.write(target.get(), value, memory, at, scope);
    }
  }

  @Override
  public T read(MemorySegment memory, long at, Scope scope) {
    return Bands.isShallow(scope)
        ? target.get().read(memory, at, scope)
        : Bands.read(target.get(), memory, at, scope);
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    if (Bands.isShallow(scope)) {
      target.get().destroy(memory, at, scope, remains);
    } else {
      Bands.destroy(target.get(), memory, at, scope, remains);
    }
  }

  @Override
  public void survey(MemorySegment memory, long at, Scope scope) {
    Bands.survey(target.get(), memory, at, scope);
  }

  @Override
  public long hash(@Nullable Object value, Scope scope) {
    return target.get().hash(value, scope);
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    return Bands.isShallow(scope)
        ? target.get().matches(value, memory, at, scope)
        : DeepComparison.matches(target.get(), value, memory, at, scope);
  }

  @Override
  public boolean owns() {
    return true;
  }

  @Override
  public boolean isAddressable() {
    return true;
  }

  @Override
  public boolean isRecursive() {
    return true;
  }
}
