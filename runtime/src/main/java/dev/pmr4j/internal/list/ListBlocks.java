package dev.pmr4j.internal.list;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.OwnedBlocks;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.Store;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * What the header of a nested list owns.
 *
 * @param elements null if they own nothing
 */
record ListBlocks(long stride, long alignment, @Nullable OwnedBlocks elements)
    implements OwnedBlocks {

  static @Nullable ListBlocks of(Codec<?> element, Scope scope) {
    OwnedBlocks elements = OwnedBlocks.ofElements(element, scope);
    return elements == null
        ? null
        : new ListBlocks(
            element.byteSize(), element.byteAlignment(), element.owns() ? elements : null);
  }

  @Override
  public void duplicate(MemorySegment memory, long at, Scope from, Scope to) {
    int size = (int) memory.get(JAVA_LONG_UNALIGNED, at + 16);
    if (size == 0) {
      Store.writeEmptyHeader(memory, at);
      return;
    }
    long copy = to.duplicate(from, memory.get(JAVA_LONG_UNALIGNED, at), size * stride, alignment);
    if (elements != null) {
      try {
        elements.duplicateAll(
            to.space().segment(copy), Space.offset(copy), size, stride, from.inner(), to.inner());
      } catch (Throwable failure) {
        to.freeAfter(failure, copy, size * stride, alignment);
        throw failure;
      }
    }
    Store.writeHeader(memory, at, copy, size, 0, size, 0);
  }

  @Override
  public void free(MemorySegment memory, long at, Scope scope) {
    int capacity = (int) memory.get(JAVA_LONG_UNALIGNED, at + 8);
    if (capacity == 0) {
      return;
    }
    long pointer = memory.get(JAVA_LONG_UNALIGNED, at);
    if (elements != null) {
      int size = (int) memory.get(JAVA_LONG_UNALIGNED, at + 16);
      elements.freeAll(
          scope.space().segment(pointer), Space.offset(pointer), size, stride, scope.inner());
    }
    scope.free(pointer, capacity * stride, alignment);
  }
}
