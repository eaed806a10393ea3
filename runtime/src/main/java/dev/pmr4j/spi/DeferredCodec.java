package dev.pmr4j.spi;

import dev.pmr4j.internal.allocator.Remains;
import dev.pmr4j.internal.allocator.Scope;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.store.Store;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Stands for a recursive collection, whose header's size is known before its elements are. */
record DeferredCodec<T>(Deferred<T> target) implements Codec<T> {
  @Override
  public long byteSize() {
    return Store.HEADER_BYTES;
  }

  @Override
  public long byteAlignment() {
    return Long.BYTES;
  }

  @Override
  public void write(T value, MemorySegment memory, long at, Scope scope) {
    target.get().write(value, memory, at, scope);
  }

  @Override
  public T read(MemorySegment memory, long at, Scope scope) {
    return target.get().read(memory, at, scope);
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    target.get().destroy(memory, at, scope, remains);
  }

  @Override
  public long hash(@Nullable Object value, Scope scope) {
    return target.get().hash(value, scope);
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    return target.get().matches(value, memory, at, scope);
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
