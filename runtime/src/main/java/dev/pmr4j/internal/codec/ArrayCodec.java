package dev.pmr4j.internal.codec;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Stores a primitive array as a pointer and a length. Arrays are equal when their contents are. */
public record ArrayCodec<A>(
    Class<A> type,
    ValueLayout element,
    IntFunction<A> factory,
    ToIntFunction<A> length,
    Bits<A> bits)
    implements Codec<A>, OwnedBlocks {

  /** Reads an element as bits that are the same for equal elements. */
  public interface Bits<A> {
    long at(A array, int index);
  }

  @Override
  public long byteSize() {
    return 16;
  }

  @Override
  public long byteAlignment() {
    return 8;
  }

  @Override
  public void write(A value, MemorySegment memory, long at, Scope scope) {
    int count = length.applyAsInt(value);
    long pointer = Space.NULL;
    if (count > 0) {
      Space space = scope.space();
      pointer = scope.allocate(count * element.byteSize(), element.byteSize());
      MemorySegment.copy(value, 0, space.segment(pointer), element, Space.offset(pointer), count);
    }
    memory.set(JAVA_LONG_UNALIGNED, at, pointer);
    memory.set(JAVA_INT_UNALIGNED, at + 8, count);
  }

  @Override
  public A read(MemorySegment memory, long at, Scope scope) {
    int count = memory.get(JAVA_INT_UNALIGNED, at + 8);
    if (count == 0) {
      return factory.apply(0);
    }
    long pointer = memory.get(JAVA_LONG_UNALIGNED, at);
    MemorySegment block = scope.space().segment(pointer);
    // The count may be forged, so it is checked before it sizes anything.
    Objects.checkFromIndexSize(Space.offset(pointer), count * element.byteSize(), block.byteSize());
    A array = factory.apply(count);
    MemorySegment.copy(block, element, Space.offset(pointer), array, 0, count);
    return array;
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    free(memory, at, scope);
  }

  @Override
  public OwnedBlocks ownedBlocks(Scope scope) {
    return this;
  }

  @Override
  public void duplicate(MemorySegment memory, long at, Scope from, Scope to) {
    long byteSize = payloadBytes(memory, at);
    if (byteSize > 0) {
      long block = memory.get(JAVA_LONG_UNALIGNED, at);
      memory.set(JAVA_LONG_UNALIGNED, at, to.duplicate(from, block, byteSize, element.byteSize()));
    }
  }

  @Override
  public void free(MemorySegment memory, long at, Scope scope) {
    int count = memory.get(JAVA_INT_UNALIGNED, at + 8);
    if (count > 0) {
      long pointer = memory.get(JAVA_LONG_UNALIGNED, at);
      scope.free(pointer, count * element.byteSize(), element.byteSize());
    }
  }

  @Override
  public long payloadBytes(MemorySegment memory, long at) {
    return memory.get(JAVA_INT_UNALIGNED, at + 8) * element.byteSize();
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    if (value == null || !type.isInstance(value)) {
      return 0;
    }
    A array = type.cast(value);
    int count = length.applyAsInt(array);
    long hash = count;
    for (int i = 0; i < count; i++) {
      hash = Hashing.combine(hash, bits.at(array, i), seed);
    }
    return hash;
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    return Objects.deepEquals(value, read(memory, at, scope));
  }

  @Override
  public boolean owns() {
    return true;
  }

  @Override
  public boolean seesBeyondEquals() {
    return true;
  }

  @Override
  public String toString() {
    return "TypeTraits.of(" + type.getSimpleName() + ".class)";
  }
}
