package dev.pmr4j.internal.restore;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.format.Flaw;
import dev.pmr4j.internal.hash.HashStore;
import dev.pmr4j.internal.list.BlockStore;
import dev.pmr4j.internal.list.HeapStore;
import dev.pmr4j.internal.list.LinkedStore;
import dev.pmr4j.internal.list.ListStore;
import dev.pmr4j.internal.list.RingStore;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.store.Sequence;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.view.Descriptions;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** A container that is given its elements in stored form, a row at a time. */
final class Assembly {
  private final Store store;
  private final Plan plan;
  private final long keyBytes;
  private final long rowBytes;
  private final long row;
  private boolean hasRow;

  /** The segment of the row. */
  final MemorySegment memory;

  Assembly(ContainerCodec<?, ?> codec, int size, Plan plan, Scope scope) {
    this.plan = plan;
    store = codec.open(Site.aside(scope));
    if (store instanceof BlockStore<?> block) {
      block.reserve(size);
    } else if (store instanceof HashStore<?, ?> table) {
      table.reserve(size);
    }
    keyBytes = codec.parts().getFirst().byteSize();
    rowBytes = codec.parts().stream().mapToLong(Codec::byteSize).sum();
    row = scope.allocate(rowBytes, Long.BYTES);
    memory = scope.space().segment(row);
  }

  Scope ofElements() {
    return store.scope().inner();
  }

  /** Returns the offset of the row's key or element, for part 0, or else of its value. */
  long slot(int part) {
    return Space.offset(row) + part * keyBytes;
  }

  void openRow() {
    memory.asSlice(slot(0), rowBytes).fill((byte) 0);
    hasRow = true;
  }

  /** Adds the row that was opened last, if there is one. */
  void takeRow() {
    if (hasRow) {
      switch (store) {
        case MapStore<?, ?> map -> addEntry(map);
        default -> addElement((Sequence<?>) store);
      }
    }
  }

  @SuppressWarnings("unchecked") // Each case is the sequence itself.
  private <E extends @Nullable Object> void addElement(Sequence<E> sequence) {
    try (Staged<E> element =
        Staged.ofBytes(store, sequence.element(), memory, slot(0), store instanceof HeapStore<?>)) {
      switch (sequence) {
        case HeapStore<E> heap -> heap.insert(element);
        case RingStore<E> ring -> ring.place(element, false);
        case ListStore<E> list -> list.insert(list.size(), element);
        default -> ((LinkedStore<E>) sequence).place(Space.NULL, element);
      }
    }
  }

  private <K extends @Nullable Object, V extends @Nullable Object> void addEntry(
      MapStore<K, V> map) {
    try (Staged<K> key = Staged.ofBytes(map, map.keys(), memory, slot(0), true);
        Staged<V> value = Staged.ofBytes(map, map.values(), memory, slot(1), false)) {
      if (map.find(key.value()) != Space.NULL) {
        throw Flaw.mismatch(
            plan.path(),
            "two keys that differed are now equal, and one would be lost: "
                + Descriptions.ofElement(key.value()));
      }
      map.insertAndSettle(key, value);
    }
  }

  void finish(MemorySegment home, long at) {
    store.save(home, at);
    store.scope().free(row, rowBytes, Long.BYTES);
  }
}
