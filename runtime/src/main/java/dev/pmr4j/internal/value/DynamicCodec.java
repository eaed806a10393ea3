package dev.pmr4j.internal.value;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.NoValue;
import dev.pmr4j.internal.codec.OwnedBlocks;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.codec.StringCodec;
import dev.pmr4j.internal.codec.WrappingCodec;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stores an {@code Object} as one string of bytes. Nothing can point into it, so it needs no block
 * for each part, and a refusal comes before the only allocation.
 *
 * <pre>
 * whole:     item; after a collection, its levels of nesting in 2 bytes
 * item:      a {@linkplain DynamicTags tag}, then
 *              for null: nothing
 *              for a list, a set or an array: items, END
 *              for a map: a key's item and a value's in turn, END
 *              for a value: the parts that its codec stores, in order, each as below
 * integral:  zigzag, then 7 bits a byte from the lowest, with the top bit set on all but the last
 * floating:  its 4 or 8 bytes
 * text:      the length, and a byte for each character; or its complement, and 2 bytes for each
 * array:     the length, and the bytes of the elements
 * nullable:  0; or 1, and the part
 * </pre>
 *
 * Lengths and booleans are integral, and bytes are little-endian.
 */
record DynamicCodec() implements WrappingCodec<@Nullable Object> {
  private static final Codec<String> BYTES = Codec.of(TypeTraits.STRING);

  @Override
  public Codec<?> stored() {
    return BYTES;
  }

  @Override
  public void write(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    String bytes = DynamicWriter.write(value, scope);
    scope.tenure().checkAlive();
    BYTES.write(bytes, memory, at, scope);
  }

  @Override
  public @Nullable Object read(MemorySegment memory, long at, Scope scope) {
    return DynamicReader.read(BYTES.read(memory, at, scope));
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    BYTES.destroy(memory, at, scope, remains);
  }

  /** A copy of the bytes would not tell its container how deep the value is. */
  @Override
  public @Nullable OwnedBlocks ownedBlocks(Scope scope) {
    return null;
  }

  /** Also shows an empty slot at the lowest level, so that a walk knows how deep the value is. */
  @Override
  public void forEachPart(MemorySegment memory, long at, Scope scope, Parts visitor) {
    visitor.slot(BYTES, memory, at, scope);
    Scope lowest = scope;
    for (int levels = levels(memory, at, scope); levels > 0; levels--) {
      lowest = lowest.inner();
    }
    visitor.slot(NoValue.INSTANCE, memory, at, lowest);
  }

  private static int levels(MemorySegment memory, long at, Scope scope) {
    if (!DynamicTags.isCollection(tag(memory, at, scope))) {
      return 0;
    }
    int end = StringCodec.length(memory, at);
    return StringCodec.charAt(memory, at, scope, end - 2)
        | StringCodec.charAt(memory, at, scope, end - 1) << 8;
  }

  private static int tag(MemorySegment memory, long at, Scope scope) {
    return StringCodec.charAt(memory, at, scope, 0);
  }

  @Override
  public List<Codec<?>> parts() {
    return List.of(BYTES, NoValue.INSTANCE);
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    return DynamicEquality.hash(value, seed, scope);
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    if (DynamicTags.of(value) != tag(memory, at, scope)) {
      return false;
    }
    long stamp = scope.tenure().stamp();
    boolean equal = DynamicEquality.equal(value, read(memory, at, scope), scope);
    scope.tenure().checkUnchanged(stamp);
    return equal;
  }

  @Override
  public boolean isRecursive() {
    return true;
  }

  @Override
  public boolean seesBeyondEquals() {
    return true;
  }

  @Override
  public boolean acceptsNull() {
    return true;
  }

  @Override
  public String toString() {
    return "TypeTraits.of(Object.class)";
  }
}
