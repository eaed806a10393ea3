package dev.pmr4j.spi;

import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Remains;
import dev.pmr4j.internal.allocator.Scope;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores one of several records in room for the largest, followed by a 16-bit tag. */
record SealedCodec<T>(
    Class<? super T> type,
    List<RecordCodec<T>> variants,
    long tagOffset,
    long byteAlignment,
    boolean owns)
    implements Codec<T> {

  @SuppressWarnings("unchecked") // A variant is only ever given instances of its own class.
  static <T> SealedCodec<T> of(Class<? super T> type, List<TypeTraits<?>> traits) {
    List<RecordCodec<T>> variants = traits.stream().map(next -> (RecordCodec<T>) next).toList();
    return new SealedCodec<>(
        type,
        variants,
        variants.stream().mapToLong(Codec::byteSize).max().orElse(0),
        variants.stream().mapToLong(Codec::byteAlignment).max().orElse(1),
        variants.stream().anyMatch(Codec::owns));
  }

  @Override
  public long byteSize() {
    return Codec.align(tagOffset + Character.BYTES, byteAlignment);
  }

  private int tagOf(@Nullable Object value) {
    for (int tag = 0; tag < variants.size(); tag++) {
      if (variants.get(tag).type().isInstance(value)) {
        return tag;
      }
    }
    return -1;
  }

  private RecordCodec<T> variant(MemorySegment memory, long at) {
    return variants.get(memory.get(JAVA_CHAR_UNALIGNED, at + tagOffset));
  }

  @Override
  public void write(T value, MemorySegment memory, long at, Scope scope) {
    int tag = tagOf(value);
    if (tag < 0) {
      throw new IllegalArgumentException(
          value.getClass().getName()
              + " was not a subtype of "
              + type.getName()
              + " when its traits were generated: recompile the types that use it");
    }
    variants.get(tag).write(value, memory, at, scope);
    memory.set(JAVA_CHAR_UNALIGNED, at + tagOffset, (char) tag);
  }

  @Override
  public T read(MemorySegment memory, long at, Scope scope) {
    return variant(memory, at).read(memory, at, scope);
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    variant(memory, at).destroy(memory, at, scope, remains);
  }

  @Override
  public void survey(MemorySegment memory, long at, Scope scope) {
    variant(memory, at).survey(memory, at, scope);
  }

  @Override
  public long hash(@Nullable Object value, Scope scope) {
    int tag = tagOf(value);
    return tag < 0 ? 0 : Hashing.combine(tag, variants.get(tag).hash(value, scope));
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    return variant(memory, at).matches(value, memory, at, scope);
  }

  @Override
  public boolean isRecursive() {
    return variants.stream().anyMatch(Codec::isRecursive);
  }

  @Override
  public String toString() {
    return type.getSimpleName() + " (sealed)";
  }
}
