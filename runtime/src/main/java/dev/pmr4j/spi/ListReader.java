package dev.pmr4j.spi;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Level;
import dev.pmr4j.internal.list.FrozenList;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.record.PlacedList;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Does what {@link Field#read} does for one list, around a generated loop over its elements. It is
 * for that one call.
 *
 * @param <E> the element type
 */
public final class ListReader<E extends @Nullable Object> {
  private static final Object[] NONE = {};

  private final Scope scope;
  private final long stamp;
  private final long stride;
  private final Space space;
  private final long header;
  private long pointer;

  /** The record's segment, and from {@link #begin} on the elements'. */
  private MemorySegment memory;

  private @Nullable Object[] copies = NONE;

  /**
   * Prepares to read a component to which this {@link #applies}.
   *
   * @param list the component
   * @param memory the segment that holds the record
   * @param at where the record starts
   * @param allocator the record's allocator
   */
  public ListReader(ListField<E> list, MemorySegment memory, long at, Allocator allocator) {
    PlacedList<E> placed = (PlacedList<E>) list;
    // With the work of begin as well, this is not inlined, and the reader would be allocated.
    this.memory = memory;
    header = at + placed.field().offset();
    space = ((Scope) allocator).space();
    scope = ((Scope) allocator).inner();
    stamp = scope.tenure().stamp();
    stride = placed.element().byteSize();
  }

  /**
   * Tells whether a list needs no more than a loop. Any other is for its {@link Field} to read.
   *
   * @param list the component
   * @param memory the segment that holds the record
   * @param at where the record starts
   * @param allocator the record's allocator
   * @return false for null, and in a deeply nested record
   */
  public static boolean applies(
      ListField<?> list, MemorySegment memory, long at, Allocator allocator) {
    return ((PlacedList<?>) list).field().isPresent(memory, at)
        && Level.isShallow((Scope) allocator);
  }

  /** {@return the number of elements}, after making room for their copies. */
  public int begin() {
    int size = (int) memory.get(JAVA_LONG_UNALIGNED, header + 16);
    if (size > 0) {
      pointer = memory.get(JAVA_LONG_UNALIGNED, header);
      memory = space.segment(pointer);
    }
    copies = new Object[size];
    return size;
  }

  /** {@return the segment that holds the elements} */
  public MemorySegment memory() {
    return memory;
  }

  /**
   * Finds an element.
   *
   * @param index its position
   * @return where it starts
   */
  public long at(int index) {
    // With offsets that it could predict, the JIT would prepare at length for a long loop.
    return Space.offset(pointer + index * stride);
  }

  /** {@return the allocator of the elements} */
  public Allocator allocator() {
    return scope;
  }

  /**
   * Takes an element, or throws if its own code changed the container while it was being read.
   *
   * @param index its position
   * @param copy what was read
   */
  public void set(int index, E copy) {
    scope.tenure().checkUnchanged(stamp);
    copies[index] = copy;
  }

  /** {@return the elements, as an unmodifiable list} */
  public List<E> toList() {
    return FrozenList.of(copies);
  }
}
