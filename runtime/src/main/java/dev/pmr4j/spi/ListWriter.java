package dev.pmr4j.spi;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Level;
import dev.pmr4j.internal.list.NewList;
import dev.pmr4j.internal.record.PlacedField;
import dev.pmr4j.internal.record.PlacedList;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Does what {@link Field#write} does for one list, around a generated loop over its elements. It is
 * for that one call.
 *
 * @param <E> the element type
 */
public final class ListWriter<E extends @Nullable Object> {
  private final PlacedField<List<E>> field;
  private final MemorySegment home;
  private final long recordAt;
  private final Scope scope;
  private final NewList<E> list;

  /**
   * Prepares to write a component to which this {@link #applies}.
   *
   * @param list the component
   * @param memory the segment that holds the record
   * @param at where the record starts
   * @param allocator the record's allocator
   */
  public ListWriter(ListField<E> list, MemorySegment memory, long at, Allocator allocator) {
    PlacedList<E> placed = (PlacedList<E>) list;
    field = placed.field();
    home = memory;
    recordAt = at;
    scope = (Scope) allocator;
    this.list = new NewList<>(placed.element(), scope);
  }

  /**
   * Tells whether a list needs no more than a loop. Any other is for its {@link Field} to write.
   *
   * @param value the component, or null
   * @param allocator the record's allocator
   * @return false for null, {@code List.of()}, an adoption, hooks, and a deeply nested record
   */
  public static boolean applies(@Nullable List<?> value, Allocator allocator) {
    return value != null
        && !Policies.same(value, List.of())
        && allocator instanceof Scope scope
        && !scope.isCustom()
        && Level.isShallow(scope);
  }

  /**
   * Allocates the elements' block.
   *
   * @param count the list's size
   */
  public void begin(int count) {
    var _ = scope.inner(); // Even an empty list counts as a level of nesting.
    list.begin(count);
  }

  /** {@return the segment that holds the elements} */
  public MemorySegment memory() {
    return list.memory();
  }

  /** {@return the allocator of the elements} */
  public Allocator allocator() {
    return scope.inner();
  }

  /**
   * Finds the slot for an element, or throws if it must not be written.
   *
   * @param element what the list's iterator has just returned
   * @return where the slot starts
   */
  public long slotFor(E element) {
    return list.slotFor(element);
  }

  /** Counts the element that was just written. */
  public void advance() {
    list.advance();
  }

  /** Stores the list in the record. */
  public void end() {
    list.end(home, recordAt + field.offset());
    field.setPresent(home, recordAt, true);
  }

  /**
   * Frees what was written, and the record's earlier fields.
   *
   * @param failure the reason, which the caller goes on to throw
   */
  public void abort(Throwable failure) {
    list.abort(failure);
    field.undoEarlierFields(failure, home, recordAt, scope);
  }
}
