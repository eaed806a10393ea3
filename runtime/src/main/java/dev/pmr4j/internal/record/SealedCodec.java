package dev.pmr4j.internal.record;

import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Adoption;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import java.lang.foreign.MemorySegment;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores one of several cases in room for the largest, followed by a 16-bit tag. */
public record SealedCodec<T>(Class<? super T> type, List<Codec<T>> variants, Deferred<Shape> shape)
    implements Codec<T> {

  record Shape(long tagOffset, long byteAlignment, boolean owns) {
    static Shape of(List<? extends Codec<?>> variants) {
      return new Shape(
          variants.stream().mapToLong(Codec::byteSize).max().orElse(0),
          variants.stream().mapToLong(Codec::byteAlignment).max().orElse(1),
          variants.stream().anyMatch(Codec::owns));
    }
  }

  /** The result is lazy if any of the records is. */
  @SuppressWarnings("unchecked") // A variant is only ever given instances of its own class.
  public static <T> SealedCodec<T> of(Class<? super T> type, List<TypeTraits<?>> traits) {
    List<Codec<T>> variants = traits.stream().map(next -> (Codec<T>) next).toList();
    var lazy = new SealedCodec<T>(type, variants, Deferred.by(() -> Shape.of(variants)));
    return variants.stream()
            .anyMatch(next -> next instanceof RecordCodec<T> record && record.isLazy())
        ? lazy
        : lazy.laidOut();
  }

  /** Returns an equal codec that is not lazy. */
  public SealedCodec<T> laidOut() {
    return new SealedCodec<>(
        type,
        variants.stream()
            .map(next -> next instanceof RecordCodec<T> record ? record.laidOut() : next)
            .toList(),
        Deferred.of(shape.get()));
  }

  public long tagOffset() {
    return shape.get().tagOffset();
  }

  @Override
  public long byteSize() {
    return Codec.align(tagOffset() + Character.BYTES, byteAlignment());
  }

  @Override
  public long byteAlignment() {
    return shape.get().byteAlignment();
  }

  @Override
  public boolean owns() {
    return shape.get().owns();
  }

  private int tagOf(@Nullable Object value) {
    for (int tag = 0; tag < variants.size(); tag++) {
      if (variants.get(tag).type().isInstance(value)) {
        return tag;
      }
    }
    return -1;
  }

  private Codec<T> variant(MemorySegment memory, long at) {
    return variants.get(memory.get(JAVA_CHAR_UNALIGNED, at + tagOffset()));
  }

  @Override
  public void write(T value, MemorySegment memory, long at, Scope scope) {
    writeTag(value, memory, at).write(value, memory, at, scope);
  }

  @Override
  public void adopt(T value, MemorySegment memory, long at, Scope scope, Adoption adoption) {
    writeTag(value, memory, at).adopt(value, memory, at, scope, adoption);
  }

  private Codec<T> writeTag(T value, MemorySegment memory, long at) {
    int tag = tagOf(value);
    if (tag < 0) {
      throw new IllegalArgumentException(
          value.getClass().getName()
              + " was not a subtype of "
              + type.getName()
              + " when its traits were generated: recompile the types that use it");
    }
    memory.set(JAVA_CHAR_UNALIGNED, at + tagOffset(), (char) tag);
    return variants.get(tag);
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
  public void forEachPart(MemorySegment memory, long at, Scope scope, Parts visitor) {
    visitor.slot(variant(memory, at), memory, at, scope);
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    int tag = tagOf(value);
    return tag < 0 ? 0 : Hashing.combine(tag, variants.get(tag).hash(value, seed, scope), seed);
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    return variant(memory, at).matches(value, memory, at, scope);
  }

  @Override
  public List<Codec<?>> parts() {
    return Collections.unmodifiableList(variants);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SealedCodec<?> codec
        && type.equals(codec.type)
        && variants.equals(codec.variants);
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }

  @Override
  public String toString() {
    return type.getSimpleName() + " (sealed)";
  }
}
