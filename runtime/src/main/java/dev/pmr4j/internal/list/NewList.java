package dev.pmr4j.internal.list;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Refusal;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.Growth;
import dev.pmr4j.internal.store.Store;
import java.lang.foreign.MemorySegment;
import java.util.ConcurrentModificationException;
import org.jspecify.annotations.Nullable;

/**
 * The block of a nested list while a user's list is copied into it, where no hook must see that.
 * The caller has the loop, and so calls user code between any two of these steps.
 */
public final class NewList<E extends @Nullable Object> {
  private final Codec<E> element;
  private final Scope scope;
  private final long stride;
  private final long alignment;
  private MemorySegment memory = MemorySegment.NULL;
  private long pointer = Space.NULL;
  private int capacity;
  private int written;

  public NewList(Codec<E> element, Scope scope) {
    this.element = element;
    this.scope = scope;
    stride = element.byteSize();
    alignment = element.byteAlignment();
  }

  public void begin(int count) {
    if (count > Growth.MAX_CAPACITY) {
      throw Growth.full(scope, count, stride);
    }
    if (count != 0) {
      pointer = scope.allocate(count * stride, alignment);
      capacity = count;
      memory = scope.space().segment(pointer);
    }
  }

  public MemorySegment memory() {
    return memory;
  }

  /** Returns where the next element goes in the {@link #memory}. */
  public long slotFor(E value) {
    scope.tenure().checkAlive();
    if (written == capacity) {
      throw new ConcurrentModificationException("The list grew while it was being copied");
    }
    Codec.checkNull(element, value);
    return Space.offset(pointer) + written * stride;
  }

  public void advance() {
    written++;
  }

  /** Writes the header. */
  public void end(MemorySegment slots, long at) {
    scope.tenure().checkAlive();
    Store.writeHeader(slots, at, pointer, capacity, 0, written, 0);
  }

  public void abort(Throwable failure) {
    Refusal.atIndex(failure, written);
    for (int i = 0; i < written; i++) {
      Elements.undo(element, memory, Space.offset(pointer) + i * stride, scope.inner(), failure);
    }
    if (capacity != 0) {
      scope.freeAfter(failure, pointer, capacity * stride, alignment);
    }
  }
}
