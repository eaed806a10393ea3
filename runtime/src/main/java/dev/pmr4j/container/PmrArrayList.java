package dev.pmr4j.container;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.Allocator;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.list.ListCodec;
import dev.pmr4j.internal.list.ListStore;
import dev.pmr4j.internal.list.ObjectArrayCodec;
import dev.pmr4j.internal.store.Adopted;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Transfers;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A growable array in an allocator: C++'s {@code pmr::vector}.
 *
 * <p>{@code add} and {@code set} store a copy. {@code get} returns a number, string or record as a
 * heap value, a nested container as a live view, and an instance of an annotated class as itself.
 * {@code remove(int)} hands its element to the caller; other removals destroy theirs. See {@link
 * PmrContainer} for lifetime and threading.
 *
 * @param <E> the element type
 */
public final class PmrArrayList<E extends @Nullable Object> extends ArrayRange<E>
    implements List<E>, RandomAccess, PmrContainer<PmrArrayList<E>> {

  /**
   * Creates an empty list on the default resource.
   *
   * @param element how to store an element
   */
  public PmrArrayList(TypeTraits<E> element) {
    this(element, Allocator.ofDefault());
  }

  /**
   * Creates an empty list, which allocates nothing yet.
   *
   * @param element how to store an element
   * @param allocator where to store it
   */
  public PmrArrayList(TypeTraits<E> element, Allocator allocator) {
    this(new Traits<>(Codec.of(element)).create(allocator));
  }

  /**
   * Copies a list into the allocator that its own {@linkplain Allocator#selectOnCopy selects}.
   *
   * @param source the list to copy
   */
  public PmrArrayList(PmrArrayList<E> source) {
    this(source, source.allocator().selectOnCopy());
  }

  /**
   * Copies a list into an allocator.
   *
   * @param source the list to copy
   * @param allocator where to store the copy
   */
  public PmrArrayList(PmrArrayList<E> source, Allocator allocator) {
    this(Transfers.copy(source.store, allocator));
  }

  private PmrArrayList(ListStore<E> store) {
    super(store);
  }

  /**
   * Returns traits that nest any {@code List} in another container, which lends it as a {@code
   * PmrArrayList}.
   *
   * @param element how to store an element of the nested list
   * @param <E> its element type
   * @return the traits
   */
  public static <E extends @Nullable Object> TypeTraits<List<E>> traits(TypeTraits<E> element) {
    return new Traits<>(Codec.of(element));
  }

  /**
   * Returns the traits of an array of references, which is stored as a list and read as a copy. It
   * may hold null, and as a key it is compared by its contents.
   *
   * @param type the array's class, such as {@code String[].class}
   * @param element how to store its elements
   * @param <E> the element type
   * @return the traits
   */
  public static <E extends @Nullable Object> TypeTraits<E[]> arrayTraits(
      Class<E[]> type, TypeTraits<E> element) {
    return ObjectArrayCodec.<E>of(Objects.requireNonNull(type, "type"), traits(element.nullable()));
  }

  /**
   * Appends an element and takes it over: as it is if its allocator equals the inner one, and
   * otherwise by copying it and closing the original. If this throws, it is still the caller's.
   *
   * @param element the element, which the caller must own
   * @return the stored element, as from {@code get}
   */
  public E adopt(E element) {
    return append(Adopted.of(store, store.element(), element));
  }

  /**
   * Appends an element that is constructed with the inner allocator.
   *
   * @param construction the constructor call
   * @param <X> what it throws
   * @return the stored element, as from {@code get}
   * @throws X if the constructor does, which leaves the list as it was
   */
  public <X extends Exception> E emplace(Construction<? extends E, X> construction) throws X {
    return append(Adopted.<E, X>emplace(store, store.element(), construction));
  }

  private E append(Staged<E> staged) {
    return staged.placeAndGet(() -> store.insert(store.size(), staged), this::getLast);
  }

  /**
   * Makes room, so that the list's own storage need not grow until it is this large.
   *
   * @param capacity a number of elements
   */
  public void ensureCapacity(int capacity) {
    store.ensureCapacity(capacity);
  }

  /** Frees the storage that no element uses. */
  public void trimToSize() {
    store.trim();
  }

  /**
   * Returns the elements as raw memory, for a native call. Primitives are in native byte order and
   * records have their components in order, each at the first free aligned offset. The segment has
   * only the JDK's protection, and is good until the list next changes size or capacity.
   *
   * @return {@code size()} slots of the traits' {@code byteSize()}; read-only unless they are
   *     primitives
   * @throws UnsupportedOperationException if elements can own other memory, as strings do
   */
  public MemorySegment asSegment() {
    return store.asSegment();
  }

  /**
   * Reads an element of a list of {@link TypeTraits#INT} without boxing.
   *
   * @param index its position
   * @return its value
   */
  public int getInt(int index) {
    long at = locate(index, TypeTraits.INT, Integer.BYTES);
    return store.memory().get(JAVA_INT_UNALIGNED, at);
  }

  /**
   * Reads an element of a list of {@link TypeTraits#LONG} without boxing.
   *
   * @param index its position
   * @return its value
   */
  public long getLong(int index) {
    long at = locate(index, TypeTraits.LONG, Long.BYTES);
    return store.memory().get(JAVA_LONG_UNALIGNED, at);
  }

  /**
   * Reads an element of a list of {@link TypeTraits#DOUBLE} without boxing.
   *
   * @param index its position
   * @return its value
   */
  public double getDouble(int index) {
    long at = locate(index, TypeTraits.DOUBLE, Double.BYTES);
    return store.memory().get(JAVA_DOUBLE_UNALIGNED, at);
  }

  /**
   * Changes an element of a list of {@link TypeTraits#INT} without boxing.
   *
   * @param index its position
   * @param value its new value
   */
  public void setInt(int index, int value) {
    store.checkWritable();
    long at = locate(index, TypeTraits.INT, Integer.BYTES);
    store.memory().set(JAVA_INT_UNALIGNED, at, value);
  }

  /**
   * Changes an element of a list of {@link TypeTraits#LONG} without boxing.
   *
   * @param index its position
   * @param value its new value
   */
  public void setLong(int index, long value) {
    store.checkWritable();
    long at = locate(index, TypeTraits.LONG, Long.BYTES);
    store.memory().set(JAVA_LONG_UNALIGNED, at, value);
  }

  /**
   * Changes an element of a list of {@link TypeTraits#DOUBLE} without boxing.
   *
   * @param index its position
   * @param value its new value
   */
  public void setDouble(int index, double value) {
    store.checkWritable();
    long at = locate(index, TypeTraits.DOUBLE, Double.BYTES);
    store.memory().set(JAVA_DOUBLE_UNALIGNED, at, value);
  }

  @Override
  public boolean add(E element) {
    store.add(element);
    return true;
  }

  /**
   * Appends to a list of {@link TypeTraits#INT} without boxing.
   *
   * @param value the new element
   */
  public void addInt(int value) {
    if (appendsInPlace(TypeTraits.INT)) {
      store.memory().set(JAVA_INT_UNALIGNED, store.end(), value);
      store.endAppend();
    } else {
      addBoxed(value);
    }
  }

  /**
   * Appends to a list of {@link TypeTraits#LONG} without boxing.
   *
   * @param value the new element
   */
  public void addLong(long value) {
    if (appendsInPlace(TypeTraits.LONG)) {
      store.memory().set(JAVA_LONG_UNALIGNED, store.end(), value);
      store.endAppend();
    } else {
      addBoxed(value);
    }
  }

  /**
   * Appends to a list of {@link TypeTraits#DOUBLE} without boxing.
   *
   * @param value the new element
   */
  public void addDouble(double value) {
    if (appendsInPlace(TypeTraits.DOUBLE)) {
      store.memory().set(JAVA_DOUBLE_UNALIGNED, store.end(), value);
      store.endAppend();
    } else {
      addBoxed(value);
    }
  }

  /** The stride is a constant here, which lets the JIT remove a loop's bounds checks. */
  private long locate(int index, TypeTraits<?> expected, int stride) {
    Store.require(store.element(), expected, "elements");
    return (long) Objects.checkIndex(index, store.size()) * stride + store.base();
  }

  private boolean appendsInPlace(TypeTraits<?> expected) {
    Store.require(store.element(), expected, "elements");
    store.checkWritable();
    return store.hasRoom() && !store.scope().isCustom();
  }

  @SuppressWarnings("unchecked") // appendsInPlace has checked the traits.
  private void addBoxed(Object value) {
    store.add((E) value);
  }

  private record Traits<E extends @Nullable Object>(Codec<E> element) implements ListCodec<E> {
    @Override
    public List<E> wrap(ListStore<E> store) {
      return new PmrArrayList<>(store);
    }

    @Override
    public String toString() {
      return "PmrArrayList.traits(" + element + ")";
    }
  }
}
