package dev.pmr4j.spi;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.list.Blanks;
import dev.pmr4j.internal.list.ListStore;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Tenure;
import dev.pmr4j.internal.record.AnyField;
import dev.pmr4j.internal.record.PlacedField;
import dev.pmr4j.internal.record.RecordCodec;
import dev.pmr4j.internal.record.SpanChars;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Growth;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Trail;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a generated span points to: the records of one list, as long as that is not structurally
 * changed and a view of it would last. It has no position, so any threads may read through one.
 *
 * <p>As with a {@link Slot}, generated code tests {@link #staleness} itself. Every {@code at} is
 * what {@link #at} has just returned.
 *
 * @param <T> the record
 */
@SuppressWarnings("exports") // What it inherits names no internal type.
public final class ListSpan<T> extends Trail {
  /** The bytes up to which plain writes clear a block sooner than a bulk call does. */
  private static final int SHORT_BLOCK = 256;

  /** The component that this is the list of, unless it started from that list. */
  private final @Nullable PlacedField<?> field;

  private final RecordCodec<T> codec;
  private final MemorySegment memory;
  private final long base;
  private final int size;

  private ListSpan(ListStore<T> store) {
    super(store);
    var _ = scope.inner(); // So that elementScope finds it.
    field = null;
    codec = recordsOf(store);
    memory = store.memory();
    base = store.base();
    size = store.size();
  }

  /** It only stores. With more to do it is not inlined, and the span would be allocated. */
  private ListSpan(
      ListSpan<?> outer,
      PlacedField<?> field,
      RecordCodec<T> codec,
      Scope scope,
      long header,
      long counts,
      MemorySegment memory,
      long base,
      boolean locked) {
    super(outer, scope, header, (int) (counts >>> 32), locked);
    this.field = field;
    this.codec = codec;
    this.memory = memory;
    this.base = base;
    size = (int) counts;
  }

  @SuppressWarnings("unchecked") // The codec of a list of V.
  private static <V> RecordCodec<V> recordsOf(PlacedField<List<V>> list) {
    return list instanceof AnyField<?> any && any.listed() != null
        ? (RecordCodec<V>) any.listed()
        : Slot.recordCodec(list.target().parts().getFirst());
  }

  private static <T> RecordCodec<T> recordsOf(ListStore<T> store) {
    if (store.element().acceptsNull()) {
      throw new IllegalArgumentException("A span needs a list whose elements cannot be null");
    }
    return Slot.recordCodec(store.element());
  }

  /**
   * Spans a list as it is.
   *
   * @param list a {@code PmrArrayList} of the record
   * @param <T> the record
   * @return the span
   */
  public static <T> ListSpan<T> of(List<T> list) {
    ListStore<T> store = Slot.listStore(list);
    store.check();
    return new ListSpan<>(store);
  }

  /**
   * Cuts a list short or pads it with blank records, and spans it.
   *
   * @param list a {@code PmrArrayList} of the record
   * @param type as for {@link #expect}; a record that does not validate
   * @param size its new size
   * @param <T> the record
   * @return the span
   */
  public static <T> ListSpan<T> resized(List<T> list, Class<?> type, int size) {
    ListStore<T> store = Slot.listStore(list);
    RecordCodec<T> records = recordsOf(store);
    var _ = records.expect(type);
    if (!records.mapper().allowsBlanks()) {
      throw noBlanks(records);
    }
    store.resize(size);
    return of(list);
  }

  /**
   * Confirms the record type, so that no cast can make generated code read another's bytes.
   *
   * @param type the record that the caller was generated for, or its traits if it has no annotation
   * @return its mapper, which knows a generic record's offsets
   */
  public RecordMapper<T> expect(Class<?> type) {
    return codec.expect(type);
  }

  /** Throws if the records must not be written now. */
  public void checkWritable() {
    checkUnlocked();
  }

  /** {@return the number of records}, which must be known not to be stale. */
  public int size() {
    return size;
  }

  /** {@return the segment that holds the records} */
  @Override
  public MemorySegment memory() {
    return memory;
  }

  /** {@return the allocator to pass to fields} */
  public Allocator allocator() {
    return elementScope();
  }

  /**
   * Every new container takes the slow path of {@link Scope#inner}, so loops would keep its call.
   */
  private Scope elementScope() {
    Scope known = scope.innerIfMade();
    return known != null ? known : scope.inner();
  }

  /**
   * Finds a record, in a span that is known not to be stale.
   *
   * @param index its position
   * @param stride the record's size
   * @return where it starts in its segment
   */
  public long at(int index, long stride) {
    return base + Objects.checkIndex(index, size) * stride;
  }

  /**
   * Reads a record.
   *
   * @param at where it starts
   * @return a heap copy
   */
  public T get(long at) {
    return codec.read(memory, at, elementScope());
  }

  /**
   * Points to one record, for what is too rare to be worth doing here.
   *
   * @param at where it starts
   * @return a fixed slot
   */
  public Slot<T> slot(long at) {
    Slot<T> slot = new Slot<>(store(), codec, true);
    slot.place(memory, at);
    return slot;
  }

  /**
   * Tests a component for null.
   *
   * @param field the component
   * @param at where its record starts
   * @return whether it is null
   */
  public boolean isNull(Field<?> field, long at) {
    return !((PlacedField<?>) field).isPresent(memory, at);
  }

  /**
   * Reads a component, as {@link Slot#get(Field, boolean)} does.
   *
   * @param field the component
   * @param at where its record starts
   * @param locked whether a view must be read-only, for the sake of the record's constructor
   * @param <V> its type
   * @return a live view of a collection, a heap copy of anything else, or null
   */
  public <V extends @Nullable Object> V get(Field<V> field, long at, boolean locked) {
    return ((PlacedField<V>) field).target().lendsViews()
        ? slot(at).get(field, locked)
        : field.read(memory, at, elementScope());
  }

  /**
   * Replaces a component of a writable record with a copy of a value, or changes nothing.
   *
   * @param field the component
   * @param at where its record starts
   * @param value its new value, or null
   * @param <V> its type
   */
  public <V extends @Nullable Object> void set(Field<V> field, long at, V value) {
    PlacedField<V> placed = (PlacedField<V>) field;
    if (placed.isPresent(memory, at)) {
      slot(at).set(field, value);
    } else if (value != null) { // Nothing can point into a null, so it is written where it is.
      Tenure tenure = scope.tenure();
      boolean wasLocked = tenure.lock();
      try {
        placed.codec().stored().write(value, memory, at + placed.offset(), elementScope());
      } finally {
        tenure.unlock(wasLocked);
      }
      placed.setPresent(memory, at, true);
      tenure.changed();
    }
  }

  /**
   * Returns a view of a string component.
   *
   * @param field the component, which must not be null
   * @param at where its record starts
   * @return the view, which lasts as long as this span
   */
  public CharSequence chars(Field<String> field, long at) {
    return new SpanChars(this, (PlacedField<String>) field, at);
  }

  /**
   * Spans a list component.
   *
   * @param field the component, which must not be null
   * @param at where its record starts
   * @param locked whether it must be read-only, for the sake of this record's constructor
   * @param <V> its element type
   * @return the span
   */
  public <V> ListSpan<V> nested(Field<List<V>> field, long at, boolean locked) {
    PlacedField<List<V>> placed = (PlacedField<List<V>>) field;
    long header = at + placed.offset();
    long pointer = memory.get(JAVA_LONG_UNALIGNED, header);
    long counts = memory.get(JAVA_LONG_UNALIGNED, header + 16);
    Scope inner = elementScope();
    MemorySegment block = (int) counts == 0 ? memory : inner.space().segment(pointer);
    return new ListSpan<>(
        this,
        placed,
        recordsOf(placed),
        inner,
        header,
        counts,
        block,
        Space.offset(pointer),
        locked);
  }

  /**
   * Cuts a list component of a writable record short, or pads it with blank records. Null counts as
   * an empty list. If this fails, it changes nothing.
   *
   * @param field the component, whose elements do not validate
   * @param at where its record starts
   * @param count its new size
   * @param <V> its element type
   */
  @SuppressWarnings("unchecked") // The codec of a list of V.
  public <V> void resize(Field<List<V>> field, long at, int count) {
    // In one piece, this is too long for the JIT to inline. Its caller then stays short enough
    // to be inlined, and so need not allocate the span that it returns.
    PlacedField<List<V>> placed = (PlacedField<List<V>>) field;
    RecordCodec<V> records = recordsOf(placed);
    if (!records.mapper().allowsBlanks()) {
      throw noBlanks(records);
    }
    Blanks.checkCount(count);
    Scope owner = elementScope();
    long header = at + placed.offset();
    if (placed.isPresent(memory, at)) {
      var list = (ContainerCodec<?, ListStore<V>>) placed.target();
      list.view(store(), memory, header, false).resize(count);
      return;
    }
    if (owner.isCustom()) {
      slot(at).set(field, Blanks.onHeap(records, count, owner));
      return;
    }
    var _ = owner.inner(); // It counts as a level of nesting like any other.
    long stride = records.byteSize();
    if (count > Growth.MAX_CAPACITY) {
      throw Growth.full(owner, count, stride);
    }
    long pointer = Space.NULL;
    if (count > 0) {
      long byteSize = count * stride;
      pointer = owner.allocate(byteSize, records.byteAlignment());
      MemorySegment block = owner.space().segment(pointer);
      long start = Space.offset(pointer);
      if (byteSize <= SHORT_BLOCK && byteSize % Long.BYTES == 0) {
        // With offsets that it could predict, the JIT would prepare at length for a long loop.
        for (long end = pointer + byteSize, word = pointer; word != end; word += Long.BYTES) {
          block.set(JAVA_LONG_UNALIGNED, Space.offset(word), 0);
        }
      } else {
        Blanks.fill(block, start, byteSize);
      }
    }
    Store.writeHeader(memory, header, pointer, count, 0, count, 0);
    placed.setPresent(memory, at, true);
    scope.tenure().changed();
  }

  /** The record may have gained a constructor since its owner's code was generated. */
  private static UnsupportedOperationException noBlanks(RecordCodec<?> records) {
    return new UnsupportedOperationException(
        records + " is built only through its constructor: add records to the list instead");
  }

  @Override
  protected ContainerCodec<?, ?> codec() {
    return field != null ? (ContainerCodec<?, ?>) field.target() : store().codec();
  }

  /** {@return the record and the size, or why there is none}, so that logging a span is safe. */
  @Override
  public String toString() {
    String name = "Span of " + codec.type().getSimpleName();
    try {
      revalidate(true);
      return name + "[size=" + size + "]";
    } catch (RuntimeException e) {
      return name + "[" + e.getMessage() + "]";
    }
  }
}
