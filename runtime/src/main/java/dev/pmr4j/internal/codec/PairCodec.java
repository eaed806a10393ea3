package dev.pmr4j.internal.codec;

import java.lang.foreign.MemorySegment;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stores a value as two parts, side by side. Only the second may own memory or fail. */
public record PairCodec<T, A, B>(
    Class<T> type,
    Codec<A> first,
    Function<T, A> getFirst,
    Codec<B> second,
    Function<T, B> getSecond,
    BiFunction<A, B, T> join)
    implements Codec<T> {

  @Override
  public long byteSize() {
    return Codec.align(first.byteSize() + second.byteSize(), byteAlignment());
  }

  @Override
  public long byteAlignment() {
    return Math.max(first.byteAlignment(), second.byteAlignment());
  }

  @Override
  public void write(T value, MemorySegment memory, long at, Scope scope) {
    first.write(getFirst.apply(value), memory, at, scope);
    second.write(getSecond.apply(value), memory, at + first.byteSize(), scope);
  }

  @Override
  public T read(MemorySegment memory, long at, Scope scope) {
    return join.apply(
        first.read(memory, at, scope), second.read(memory, at + first.byteSize(), scope));
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    second.destroy(memory, at + first.byteSize(), scope, remains);
  }

  @Override
  public void forEachPart(MemorySegment memory, long at, Scope scope, Parts visitor) {
    visitor.slot(second, memory, at + first.byteSize(), scope);
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    if (value == null || !type.isInstance(value)) {
      return 0;
    }
    T pair = type.cast(value);
    long hash = Hashing.combine(0, first.hash(getFirst.apply(pair), seed, scope), seed);
    return Hashing.combine(hash, second.hash(getSecond.apply(pair), seed, scope), seed);
  }

  @Override
  public boolean owns() {
    return second.owns();
  }

  @Override
  public boolean isScalar() {
    return second.isScalar();
  }

  @Override
  public String toString() {
    return "TypeTraits.of(" + type.getSimpleName() + ".class)";
  }
}
