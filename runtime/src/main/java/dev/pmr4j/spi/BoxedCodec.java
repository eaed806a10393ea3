package dev.pmr4j.spi;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.allocator.Remains;
import dev.pmr4j.internal.allocator.Scope;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Stores a pointer to a block of one value, which is a level of nesting like a container. */
record BoxedCodec<T>(Deferred<T> target) implements Codec<T> {
  @Override
  public long byteSize() {
    return Long.BYTES;
  }

  @Override
  public long byteAlignment() {
    return Long.BYTES;
  }

  @Override
  public void write(T value, MemorySegment memory, long at, Scope scope) {
    Codec<T> codec = target.get();
    Scope inner = scope.inner();
    Space space = scope.space();
    long box = space.allocate(codec.byteSize(), codec.byteAlignment());
    try {
      codec.write(value, space.segment(box), Space.offset(box), inner);
    } catch (Throwable failure) {
      space.free(box, codec.byteSize(), codec.byteAlignment());
      throw failure;
    }
    memory.set(JAVA_LONG_UNALIGNED, at, box);
  }

  @Override
  public T read(MemorySegment memory, long at, Scope scope) {
    long box = memory.get(JAVA_LONG_UNALIGNED, at);
    return target.get().read(scope.space().segment(box), Space.offset(box), scope.inner());
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    Codec<T> codec = target.get();
    long box = memory.get(JAVA_LONG_UNALIGNED, at);
    codec.destroy(scope.space().segment(box), Space.offset(box), scope.inner(), remains);
    scope.space().free(box, codec.byteSize(), codec.byteAlignment());
  }

  @Override
  public long hash(@Nullable Object value, Scope scope) {
    return target.get().hash(value, scope.inner());
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    long box = memory.get(JAVA_LONG_UNALIGNED, at);
    return target
        .get()
        .matches(value, scope.space().segment(box), Space.offset(box), scope.inner());
  }

  @Override
  public boolean owns() {
    return true;
  }

  @Override
  public boolean isRecursive() {
    return true;
  }
}
