package dev.pmr4j.spi;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Tenure;
import dev.pmr4j.internal.record.ElementRange;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Watch;
import dev.pmr4j.internal.view.Runs;
import java.lang.foreign.MemorySegment;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;

/**
 * The state of a generated iterator, which fails fast and is for one thread at a time. Each record
 * has subclasses of its own. A loop then sees one class, inlines it, and need not allocate the
 * records; and as with a {@link Slot}, its tests have a branch profile of their own.
 *
 * @param <T> the record
 */
@SuppressWarnings("exports") // What it inherits names no internal type.
public abstract class RecordIterator<T> extends Watch implements Iterator<T> {
  private final Runs runs;
  private final Scope scope;
  private final Tenure tenure;
  private final long stride;
  private int expectedModCount;
  private MemorySegment memory = MemorySegment.NULL;

  /** Where element 0 would be in the memory, if the present run went back that far. */
  private long origin;

  private int next;
  private int runEnd;
  private int end;

  /** The value of {@code next} at which there is nothing to remove. */
  private int unremovable;

  /**
   * Starts before the first element.
   *
   * @param source what the mapper was given
   */
  protected RecordIterator(IteratorSource source) {
    ElementRange range = (ElementRange) source;
    Store store = range.runs().store();
    super(store);
    runs = range.runs();
    scope = store.scope().inner();
    tenure = scope.tenure();
    stride = runs.stride();
    expectedModCount = store.modCount();
    next = range.from();
    unremovable = next;
    runEnd = next;
    end = range.to();
    if (next < end) {
      enterRun();
    }
  }

  private void enterRun() {
    long pointer = runs.pointer(next);
    memory = runs.store().scope().space().segment(pointer);
    origin = Space.offset(pointer) - next * stride;
    runEnd = next + Math.min(runs.length(next), end - next);
  }

  /** {@return the number of the next element} */
  protected final int position() {
    return next;
  }

  /**
   * {@return the position after the last element}, provided that there is no {@link #staleness}.
   */
  protected final int end() {
    return end;
  }

  /** {@return whether an element is left, or a change for {@link #next} to report} */
  protected final boolean hasMoreAfterChanges() {
    return next != runs.endAfterChange(end, expectedModCount);
  }

  /** {@return the first position that a {@link #step} cannot read} */
  protected final int endOfRun() {
    return runEnd;
  }

  /** Finds the next element, or throws if there is none or the container has changed. */
  protected final void seek() {
    runs.store().checkUnchanged(expectedModCount);
    catchUp();
    if (next >= end) {
      throw new NoSuchElementException();
    }
    if (next >= runEnd) {
      enterRun();
    }
  }

  /** {@return the segment that holds the next element} */
  protected final MemorySegment memory() {
    return memory;
  }

  /** {@return the distance between elements} */
  protected final long stride() {
    return stride;
  }

  /**
   * Moves past the next element.
   *
   * @param distance the {@link #stride}, as a constant where that is known
   * @return where the element starts in its segment
   */
  protected final long step(long distance) {
    return origin + next++ * distance;
  }

  /** {@return the allocator to pass to fields} */
  protected final Allocator allocator() {
    return scope;
  }

  /** {@return what to pass to {@link #checked}}, before an element is read. */
  protected final long stamp() {
    return tenure.stamp();
  }

  /**
   * Throws if a record's own code changed the container while it was being read.
   *
   * @param stamp from before the read
   * @param element what was read
   * @return the element
   */
  protected final T checked(long stamp, T element) {
    // Both were just read, so the JIT drops this where the record has no code of its own.
    if (staleness() != 0 || tenure.stamp() != stamp) {
      tenure.checkUnchanged(stamp);
    }
    return element;
  }

  /**
   * Refuses a null action, even if there is no element to give it.
   *
   * @param action the argument of {@link #forEachRemaining}
   */
  protected final void checkAction(Object action) {
    Objects.requireNonNull(action, "action");
  }

  @Override
  public final void remove() {
    if (next == unremovable) {
      throw new IllegalStateException("remove() must follow next()");
    }
    runs.store().checkUnchanged(expectedModCount);
    runs.store().checkWritable();
    expectedModCount++;
    end--;
    unremovable = runEnd = --next;
    runs.remove(next);
  }
}
