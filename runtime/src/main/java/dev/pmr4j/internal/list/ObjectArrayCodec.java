package dev.pmr4j.internal.list;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Level;
import dev.pmr4j.internal.element.Elements;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stores an array of references as a list that may hold null. It is always read as a copy, and
 * arrays are equal when their contents are.
 *
 * @param declared the array's class, or null if only the elements' traits can tell
 */
public record ObjectArrayCodec<E extends @Nullable Object>(
    @Nullable Class<?> declared, ListCodec<E> list) implements Level<E[]> {
  /** Takes the traits of a list whose elements may be null. */
  @SuppressWarnings("unchecked") // Any array may hold null, whatever its type says.
  public static <E extends @Nullable Object> ObjectArrayCodec<E> of(
      @Nullable Class<?> declared, TypeTraits<?> list) {
    return new ObjectArrayCodec<>(declared, (ListCodec<E>) list);
  }

  @Override
  public Class<?> type() {
    return declared != null ? declared : list.element().type().arrayType();
  }

  @Override
  public long byteSize() {
    return list.byteSize();
  }

  @Override
  public void writeLevel(E[] value, MemorySegment memory, long at, Scope scope) {
    list.writeLevel(Arrays.asList(value), memory, at, scope);
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // It is the class of E[], and nothing is padded.
  public E[] readLevel(MemorySegment memory, long at, Scope scope) {
    @Nullable Object[] elements = list.readLevel(memory, at, scope).toArray();
    return Arrays.copyOf(elements, elements.length, (Class<E[]>) type());
  }

  @Override
  public void destroyLevel(MemorySegment memory, long at, Scope scope, Remains remains) {
    list.destroyLevel(memory, at, scope, remains);
  }

  @Override
  public void discard(MemorySegment memory, long at, Scope scope) {
    Elements.discard(this, memory, at, scope);
  }

  @Override
  public boolean hasElements() {
    return true;
  }

  @Override
  public void forEachPart(MemorySegment memory, long at, Scope scope, Parts visitor) {
    list.forEachPart(memory, at, scope, visitor);
  }

  @Override
  public List<Codec<?>> parts() {
    return list.parts();
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    return value instanceof Object[] array ? list.hash(Arrays.asList(array), seed, scope) : 0;
  }

  @Override
  public boolean matchesLevel(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    return value instanceof Object[] array
        && list.matchesLevel(Arrays.asList(array), memory, at, scope);
  }

  @Override
  public boolean seesBeyondEquals() {
    return true;
  }

  @Override
  public String toString() {
    return list.element().present() + "[]";
  }
}
