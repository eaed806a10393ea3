package dev.pmr4j.spi;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.NullableCodec;
import dev.pmr4j.internal.codec.OptionalCodec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.element.Fate;
import dev.pmr4j.internal.list.ListStore;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.record.PlacedField;
import dev.pmr4j.internal.record.RecordCodec;
import dev.pmr4j.internal.record.SlotChars;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Handle;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.store.Sequence;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.internal.store.Transfers;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedCollection;
import org.jspecify.annotations.Nullable;

/**
 * Where a generated reference points: one record in a container. It lasts as a view of that element
 * would, and is for one thread at a time.
 *
 * <p>Generated code tests {@link #staleness} itself, rather than calling one checked method. Each
 * record type then has its own branch profile, and a loop that never finds a change has its check
 * hoisted whatever the rest of the program does.
 *
 * @param <T> the record
 */
@SuppressWarnings("exports") // The superclass has no public member.
public sealed class Slot<T> extends Handle permits ListSlot, MapSlot {
  final Store store;
  final RecordCodec<T> codec;

  /** Whether this is a whole element, which an allocator's hooks see, rather than a component. */
  private final boolean isElement;

  /** Nonzero while a cursor is on no record. */
  int unplaced = 1;

  Slot(Store store, RecordCodec<T> codec, boolean isElement) {
    super(store, codec.byteSize());
    this.store = store;
    this.codec = codec;
    this.isElement = isElement;
    store.check();
    follow(store);
  }

  /**
   * Points to an element of a list or a deque.
   *
   * @param sequence a pmr4j list or deque of the record
   * @param index the element's position
   * @param <T> the record
   * @return the slot, or null if the element is
   */
  public static <T> @Nullable Slot<T> of(SequencedCollection<T> sequence, int index) {
    return element(sequence, index);
  }

  /**
   * Points to the content of a box.
   *
   * @param box a box of the record
   * @param <T> the record
   * @return the slot, or null if the box is empty
   */
  public static <T> @Nullable Slot<T> of(PmrBox<T> box) {
    return box.isEmpty() ? null : element(box, 0);
  }

  /**
   * Points to a value of a map.
   *
   * @param map a {@code PmrHashMap} or {@code PmrTreeMap} whose values are the record
   * @param key the value's key
   * @param <K> the key type
   * @param <T> the record
   * @return the slot, or null if there is no such value
   */
  public static <K extends @Nullable Object, T> @Nullable Slot<T> of(Map<K, T> map, K key) {
    MapSlot<K, T> slot = MapSlot.of(map);
    return slot.find(key) ? slot : null;
  }

  private static <T> @Nullable Slot<T> element(Object container, int index) {
    if (!(Stores.find(container) instanceof Sequence<?> sequence)) {
      throw notInPlace(container, "a PmrArrayList, PmrLinkedList or PmrArrayDeque");
    }
    Store store = (Store) sequence;
    long pointer = sequence.pointerTo(index);
    MemorySegment memory = store.scope().space().segment(pointer);
    if (!holdsRecord(sequence.element(), memory, Space.offset(pointer))) {
      return null;
    }
    Slot<T> slot = new Slot<>(store, recordCodec(sequence.element()), true);
    slot.place(memory, Space.offset(pointer));
    return slot;
  }

  @SuppressWarnings("unchecked") // A list's store holds its elements.
  static <T> ListStore<T> listStore(List<T> list) {
    if (Stores.find(list) instanceof ListStore<?> store) {
      return (ListStore<T>) store;
    }
    throw notInPlace(list, "a PmrArrayList");
  }

  @SuppressWarnings("unchecked") // A map's store holds its entries.
  static <K extends @Nullable Object, T> MapStore<K, T> mapStore(Map<K, T> map) {
    if (Stores.find(map) instanceof MapStore<?, ?> store) {
      return (MapStore<K, T>) store;
    }
    if (map instanceof PmrConcurrentHashMap<?, ?>) {
      throw new IllegalArgumentException(
          "A record in a PmrConcurrentHashMap can be reached only under its lock. Use read(map,"
              + " key, action) or update(map, key, action), in the same traits class");
    }
    throw notInPlace(map, "a PmrHashMap or PmrTreeMap");
  }

  private static IllegalArgumentException notInPlace(Object container, String expected) {
    return new IllegalArgumentException(
        "This needs %s, not a %s. Elsewhere, get a copy and store the changed record"
            .formatted(expected, container.getClass().getName()));
  }

  @SuppressWarnings("unchecked") // Nullable traits of a record wrap that record's.
  static <T> RecordCodec<T> recordCodec(Codec<?> element) {
    Codec<?> stored = element.present();
    if (stored instanceof RecordCodec<?> record) {
      return (RecordCodec<T>) record;
    }
    throw new IllegalArgumentException(
        "Elements stored as " + element + " do not have their record's own layout");
  }

  static boolean holdsRecord(Codec<?> element, MemorySegment memory, long at) {
    return !(element instanceof NullableCodec<?> nullable) || nullable.isPresent(memory, at);
  }

  final void place(MemorySegment memory, long at) {
    setHome(memory);
    homeAt = at;
    unplaced = 0;
  }

  /** Goes back to the record that this is on, if it had to point elsewhere for a moment. */
  void returnToRecord() {}

  final Scope scope() {
    return store.scope().inner();
  }

  /**
   * Confirms the record type, so that no cast can make generated code read another's bytes.
   *
   * @param type the record that the caller was generated for, or its traits if it has no annotation
   * @return its mapper, which knows a generic record's offsets
   */
  public final RecordMapper<T> expect(Class<?> type) {
    return codec.expect(type);
  }

  /** {@return zero if the record may be used without {@link #revalidate}} */
  public final long staleness() {
    return drift() | unplaced;
  }

  /** Throws if this has ended or is on no record. */
  public final void revalidate() {
    checkOwners();
    returnToRecord();
    if (unplaced != 0) {
      throw new IllegalStateException(
          "The cursor is not on a record: use it only after a move or a search that succeeded");
    }
    checkNotReplaced();
    catchUp();
  }

  /** {@return the segment that holds the record}, which must be known not to be stale. */
  public final MemorySegment memory() {
    return home;
  }

  /** {@return where the record starts in its segment} */
  public final long at() {
    return homeAt;
  }

  /** {@return the allocator to pass to fields} */
  public final Allocator allocator() {
    return scope();
  }

  final MemorySegment checkedMemory() {
    if (staleness() != 0) {
      revalidate();
    }
    return home;
  }

  /** Throws if the record must not be written now. */
  public final void checkWritable() {
    checkUnlocked();
  }

  /** {@return a heap copy of the record} */
  public final T get() {
    return codec.read(checkedMemory(), homeAt, scope());
  }

  /** {@return the record's own text, or why there is none}, so that logging a cursor is safe. */
  @Override
  public final String toString() {
    try {
      return get().toString();
    } catch (RuntimeException e) {
      return codec.type().getSimpleName() + "[" + e.getMessage() + "]";
    }
  }

  /**
   * Rewrites the whole record. References to it live on; views of its parts end.
   *
   * @param value the new record
   */
  public final void set(T value) {
    MemorySegment memory = checkedMemory();
    checkWritable();
    long at = homeAt; // User code may move a cursor.
    if (isElement) {
      try (Staged<T> staged = Staged.copy(store, codec, value)) {
        store.overwrite(staged, memory, at, Fate.CLOSE, true);
      }
    } else {
      try (Staged<T> staged = Staged.part(store, codec, Objects.requireNonNull(value))) {
        store.destroyPart(codec, memory, at);
        staged.moveTo(memory, at);
        store.replaced(codec, memory, at, true);
      }
    }
  }

  /**
   * Reads a component.
   *
   * @param field the component
   * @param locked whether a view must be read-only, for the sake of the record's constructor
   * @param <V> its type
   * @return a live view of a collection, a heap copy of anything else, or null
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // A field's codec stores its type, never null.
  public final <V extends @Nullable Object> V get(Field<V> field, boolean locked) {
    PlacedField<V> placed = (PlacedField<V>) field;
    MemorySegment memory = checkedMemory();
    Codec<V> target = placed.target();
    return target.lendsViews() && placed.isPresent(memory, homeAt)
        ? (V) view(target, memory, homeAt + placed.offset(), locked || readOnly)
        : placed.read(memory, homeAt, scope());
  }

  private Object view(Codec<?> codec, MemorySegment memory, long at, boolean locked) {
    if (codec instanceof ContainerCodec<?, ?> nested) {
      store.check();
      Store view = nested.view(store, memory, at, locked);
      liveThrough(view);
      return Transfers.wrap(view);
    }
    // It only wraps a container: an Optional, or a deferral inside one.
    if (codec instanceof OptionalCodec<?> optional) {
      return ((NullableCodec<?>) optional.stored()).isPresent(memory, at)
          ? Optional.of(view(optional.stored().present(), memory, at, locked))
          : Optional.empty();
    }
    return view(codec.parts().getFirst(), memory, at, locked);
  }

  /**
   * Replaces a component with a copy of a value, or changes nothing if that fails.
   *
   * @param field the component
   * @param value its new value, or null
   * @param <V> its type
   */
  public final <V extends @Nullable Object> void set(Field<V> field, V value) {
    PlacedField<V> placed = (PlacedField<V>) field;
    Codec<V> part = placed.codec().stored();
    MemorySegment memory = checkedMemory();
    checkWritable();
    store.check();
    long recordAt = homeAt; // User code may move a cursor.
    long at = recordAt + placed.offset();
    if (value == null) {
      store.destroyPart(placed.codec(), memory, at);
    } else if (part.isScalar()) {
      store.constructPart(part, value, memory, at);
    } else {
      try (Staged<V> staged = Staged.part(store, part, value)) {
        store.destroyPart(placed.codec(), memory, at);
        staged.moveTo(memory, at);
      }
    }
    placed.setPresent(memory, recordAt, value != null);
    store.replaced(part, memory, at, false);
  }

  /**
   * Tests a component for null.
   *
   * @param field the component
   * @param memory this slot's memory, just checked
   * @return whether it is null
   */
  public final boolean isNull(Field<?> field, MemorySegment memory) {
    return !((PlacedField<?>) field).isPresent(memory, homeAt);
  }

  /**
   * Returns a view of a string component that follows this slot wherever it moves.
   *
   * @param field the component
   * @return the view
   */
  public final CharSequence chars(Field<String> field) {
    return new SlotChars(this, (PlacedField<String>) field);
  }

  /**
   * Points to an embedded record.
   *
   * @param field the component, which must not be null
   * @param locked whether it must be read-only, for the sake of this record's constructor
   * @param <V> its type
   * @return a fixed slot
   */
  public final <V> Slot<V> embedded(Field<V> field, boolean locked) {
    PlacedField<V> placed = (PlacedField<V>) field;
    MemorySegment memory = checkedMemory();
    Slot<V> slot = new Slot<>(store, recordCodec(placed.target()), false);
    slot.place(memory, homeAt + placed.offset());
    slot.readOnly = locked || readOnly;
    liveThrough(slot);
    return slot;
  }

  /**
   * Makes a cursor for a list component, to be {@linkplain #aim aimed} at any number of records.
   *
   * @param field the component, which must not be null
   * @param <V> its element type
   * @return the cursor
   */
  @SuppressWarnings("unchecked") // Generated code passes only lists.
  public final <V> ListSlot<V> nested(Field<List<V>> field) {
    PlacedField<List<V>> placed = (PlacedField<List<V>>) field;
    ListStore<V> view = ((ContainerCodec<?, ListStore<V>>) placed.target()).open(Site.in(store));
    liveThrough(view);
    view.aim(store, checkedMemory(), homeAt + placed.offset(), false);
    return new ListSlot<>(view);
  }

  /**
   * Puts a nested cursor before the first element of this record's list.
   *
   * @param cursor from {@link #nested}
   * @param field the component, which {@link #isNull} has just found present
   * @param locked whether it must be read-only, for the sake of this record's constructor
   * @param <V> its element type
   */
  public final <V> void aim(ListSlot<V> cursor, Field<List<V>> field, boolean locked) {
    long at = homeAt + ((PlacedField<List<V>>) field).offset();
    cursor.checkNotAppending();
    cursor.restart(cursor.store.aim(store, home, at, locked || readOnly));
  }
}
