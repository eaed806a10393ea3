package dev.pmr4j.internal.record;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Level;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores a pointer to a block of one value, which is a level of nesting like a container. */
public record BoxedCodec<T>(Codec<T> target) implements Level<T> {
  @Override
  public Class<?> type() {
    return target.type();
  }

  @Override
  public long byteSize() {
    return Long.BYTES;
  }

  @Override
  public void writeLevel(T value, MemorySegment memory, long at, Scope scope) {
    Scope inner = scope.inner();
    Space space = scope.space();
    long box = scope.allocate(target.byteSize(), target.byteAlignment());
    try {
      target.write(value, space.segment(box), Space.offset(box), inner);
    } catch (Throwable failure) {
      scope.freeAfter(failure, box, target.byteSize(), target.byteAlignment());
      throw failure;
    }
    memory.set(JAVA_LONG_UNALIGNED, at, box);
  }

  @Override
  public T readLevel(MemorySegment memory, long at, Scope scope) {
    long box = memory.get(JAVA_LONG_UNALIGNED, at);
    return target.read(scope.space().segment(box), Space.offset(box), scope.inner());
  }

  @Override
  public void destroyLevel(MemorySegment memory, long at, Scope scope, Remains remains) {
    long box = memory.get(JAVA_LONG_UNALIGNED, at);
    target.destroy(scope.space().segment(box), Space.offset(box), scope.inner(), remains);
    scope.free(box, target.byteSize(), target.byteAlignment());
  }

  @Override
  public void forEachPart(MemorySegment memory, long at, Scope scope, Parts visitor) {
    long box = memory.get(JAVA_LONG_UNALIGNED, at);
    visitor.slot(target, scope.space().segment(box), Space.offset(box), scope.inner());
  }

  @Override
  public List<Codec<?>> parts() {
    return List.of(target);
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    return target.hash(value, seed, scope.inner());
  }

  @Override
  public boolean matchesLevel(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    long box = memory.get(JAVA_LONG_UNALIGNED, at);
    return target.matches(value, scope.space().segment(box), Space.offset(box), scope.inner());
  }

  @Override
  public void discard(MemorySegment memory, long at, Scope scope) {
    Elements.discard(this, memory, at, scope);
  }
}
