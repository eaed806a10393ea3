package dev.pmr4j.internal.store;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.Allocator;
import dev.pmr4j.Rollback;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Allocators;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Owner;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.ScalarCodec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.element.Aftermath;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.element.Fate;
import dev.pmr4j.internal.memory.Holder;
import dev.pmr4j.internal.memory.LeakWatch;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Tenure;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.VarHandle;
import java.util.ConcurrentModificationException;
import org.jspecify.annotations.Nullable;

/**
 * The data structure behind a container. Every kind has the same header, so that copying, moving,
 * nesting and stale checks are written once.
 *
 * <pre>
 * | pointer: 8 | capacity: 4 | aux: 4 | size: 4 | modCount: 4 |
 * </pre>
 *
 * All zeros is an empty container. A positive capacity means that the pointer is a block. A
 * top-level container has its header in these fields alone. A nested one has it in its owner's
 * slot, which a view caches and writes through.
 *
 * <p>A read starts with {@link #check}. A modification starts with {@link #checkWritable}, does
 * whatever can fail before it changes anything, and ends with {@link #changed}.
 */
public abstract class Store extends Handle implements Owner {
  public static final long HEADER_BYTES = 24;

  protected long pointer;
  protected int capacity;
  protected int aux;
  protected int size;

  /** The modCount, and above it a count of the times that this view was aimed elsewhere. */
  protected long version;

  /** Where the pointer leads. */
  protected MemorySegment memory = MemorySegment.NULL;

  protected long base;

  /**
   * Whether this kind is kept in pages. Handles on its elements then outlive insertions, {@code
   * aux} is the modCount of the last change that ended them, and it caches more than the header.
   */
  protected boolean isPaged;

  protected final ContainerCodec<?, ?> codec;
  private Scope scope;

  /** Creates an empty store. */
  protected Store(ContainerCodec<?, ?> codec, Site site) {
    super(site);
    this.codec = codec;
    this.scope = site.scope();
    if (site.kind() == Site.Kind.TOP_LEVEL) {
      root.leakWatch = LeakWatch.on(root, codec);
    }
  }

  /** Gives a top-level store, and every handle into it, other reasons than the usual ones. */
  protected final void refuseWith(Refusals refusals) {
    root.refusals = refusals;
  }

  /** Destroys every element and frees every block, leaving the header for the caller to reset. */
  protected abstract void dispose(Remains remains);

  /** Makes a paged store read what it caches from the block that the header now has, if any. */
  protected void loadCaches() {}

  /** Makes two paged stores of one kind exchange what they cache. It touches no memory. */
  protected void exchangeCaches(Store other) {}

  @Override
  public final Holder holder() {
    return root.tenure.holder();
  }

  /** Throws if this is stale, and otherwise brings the cached header up to date. */
  public final void check() {
    if (drift() != 0) {
      refresh();
    }
  }

  private void refresh() {
    checkOwners();
    if (parent != null) {
      checkNotReplaced();
      load(home, homeAt);
      // Readers may share a view: none may see the new tick before the new header.
      VarHandle.releaseFence();
    }
    catchUp();
  }

  public final void checkWritable() {
    check();
    checkUnlocked();
  }

  /** Throws if there was a structural change since an iterator took its {@link #modCount}. */
  public final void checkUnchanged(int expectedModCount) {
    if (modCount() != expectedModCount) {
      throw new ConcurrentModificationException();
    }
  }

  /** Like {@link #checkUnchanged}, but it also notices that this view was aimed elsewhere. */
  public final void checkVersion(long expectedVersion) {
    check();
    if (version != expectedVersion) {
      throw new ConcurrentModificationException();
    }
  }

  public final int modCount() {
    check();
    return (int) version;
  }

  /** Like {@link #modCount}, for what may be kept so long that a view is aimed elsewhere. */
  public final long version() {
    check();
    return version;
  }

  /** Returns the version at the last change that ended the handles on the elements. */
  final long placement() {
    return isPaged ? version - Integer.toUnsignedLong(insertionsSinceMove()) : version;
  }

  /** Returns how many changes to a paged store have left its handles alive, since one did not. */
  protected final int insertionsSinceMove() {
    return (int) version - aux;
  }

  /** Throws if so many more elements would be too many, before any is copied. */
  public final void checkRoom(Codec<?> element, int more) {
    checkCount(element, (long) size() + more);
  }

  public final int size() {
    check();
    return size;
  }

  public final Scope scope() {
    return scope;
  }

  public final Allocator allocator() {
    return scope.allocator();
  }

  public final ContainerCodec<?, ?> codec() {
    return codec;
  }

  /**
   * Points this view at a header in its parent, which has just been checked. The header is loaded
   * by the next check, since a cursor mostly manages without.
   *
   * @return the size of the container there
   */
  public final int aim(Store owner, MemorySegment slots, long at, boolean locked) {
    follow(owner);
    distrustCache();
    readOnly |= locked;
    if (!Policies.same(scope, owner.scope.inner())) {
      scope = owner.scope.inner();
    }
    setHome(slots);
    homeAt = at;
    long counts = slots.get(JAVA_LONG_UNALIGNED, at + 16);
    version = ((version >>> 32) + 1) << 32 | counts >>> 32;
    return (int) counts;
  }

  /** Loads the header that this view was just aimed at. */
  final void loadNow() {
    load(home, homeAt);
    catchUp();
  }

  final void load(MemorySegment slots, long at) {
    long shape = slots.get(JAVA_LONG_UNALIGNED, at + 8);
    long counts = slots.get(JAVA_LONG_UNALIGNED, at + 16);
    resolve(slots.get(JAVA_LONG_UNALIGNED, at), (int) shape);
    aux = (int) (shape >>> 32);
    size = (int) counts;
    version = (version & -1L << 32) | counts >>> 32;
    if (isPaged) {
      loadCaches();
    }
  }

  public final void save(MemorySegment slots, long at) {
    writeHeader(slots, at, pointer, capacity, aux, size, (int) version);
  }

  public static void writeHeader(
      MemorySegment slots, long at, long pointer, int capacity, int aux, int size, int modCount) {
    slots.set(JAVA_LONG_UNALIGNED, at, pointer);
    slots.set(JAVA_LONG_UNALIGNED, at + 8, word(capacity, aux));
    slots.set(JAVA_LONG_UNALIGNED, at + 16, word(size, modCount));
  }

  public static void writeEmptyHeader(MemorySegment slots, long at) {
    writeHeader(slots, at, Space.NULL, 0, 0, 0, 0);
  }

  protected static long word(int low, int high) {
    return Integer.toUnsignedLong(low) | (long) high << 32;
  }

  /** Sets the pointer and the capacity, and resolves the pointer if it is a block. */
  protected final void setBlock(long newPointer, int newCapacity) {
    resolve(newPointer, newCapacity);
    noteHolding(newCapacity > 0);
  }

  private void noteHolding(boolean hasBlock) {
    if (root.leakWatch != null && parent == null) {
      root.leakWatch.holdBlocksOf(hasBlock ? scope.space() : null);
    }
  }

  private void resolve(long newPointer, int newCapacity) {
    pointer = newPointer;
    capacity = newCapacity;
    if (newCapacity > 0) {
      MemorySegment segment = scope.space().segment(newPointer);
      if (!Policies.same(memory, segment)) {
        memory = segment;
      }
      base = Space.offset(newPointer);
    }
  }

  /** Forgets the contents without freeing them. */
  protected final void resetHeader() {
    setBlock(Space.NULL, 0);
    aux = 0;
    size = 0;
    if (isPaged) {
      loadCaches();
    }
  }

  /** Gives a top-level container another allocator. Its block must then be set again. */
  final void rescope(Scope newScope) {
    scope = newScope;
    root.watch(newScope);
  }

  /** Ends a structural change. It comes last, because it may run user code that throws. */
  protected final void changed() {
    publish();
    root.settle();
  }

  /** The part of {@link #changed} that cannot fail. */
  protected final void publish() {
    if (isPaged) {
      aux = (int) version + 1;
    }
    publishGrowth();
  }

  /** A {@link #publish} that the handles on a paged store's elements outlive. */
  protected final void publishGrowth() {
    version++;
    root.tenure.changed();
    if (parent != null) {
      save(home, homeAt);
    }
    tickForOthers();
  }

  /** A {@link #publishGrowth} for when only the size differs. */
  protected final void publishSize() {
    version++;
    root.tenure.changed();
    if (parent != null) {
      home.set(JAVA_LONG_UNALIGNED, homeAt + 16, word(size, (int) version));
    }
    tickForOthers();
  }

  /** Publishes a view's new size in its slot, and neither reads nor updates its cache. */
  protected final void publishUncached(int newSize) {
    home.set(JAVA_LONG_UNALIGNED, homeAt + 16, word(newSize, (int) ++version));
    root.tenure.changed();
    root.any.ticks++;
  }

  /** Returns whether this is nested in another container. */
  public final boolean isView() {
    return parent != null;
  }

  /** Runs the user code that a modification made due. */
  public final void settle() {
    root.settle();
  }

  /** Frees everything, as a structural change that leaves the container empty and usable. */
  public final void release() {
    checkWritable();
    dispose(root.remains(Fate.CLOSE));
    resetHeader();
    changed();
  }

  /** Copies values aside, since they may be this store's own, and then has them taken in. */
  protected final void insertCopies(Store copies, Runnable fill, Runnable takeIn) {
    checkWritable();
    int expectedModCount = modCount();
    try (var guard = new Rollback()) {
      guard.add(copies::close);
      fill.run();
      checkUnchanged(expectedModCount);
      if (copies.size > 0) {
        takeIn.run();
      }
    }
    settle();
  }

  /** Closes a top-level container that is still alive, and otherwise does nothing. */
  public final void close() {
    if (isClosable()) {
      checkUnlocked();
      root.closed = true;
      noteHolding(false);
      root.tenure.changed();
      tick();
      if (root.tenure.isBacked()) {
        dispose(root.remains(Fate.CLOSE));
      }
      root.settle();
    }
  }

  /** Throws if {@link #close} would. */
  public final void checkClosable() {
    if (isClosable()) {
      checkUnlocked();
    }
  }

  private boolean isClosable() {
    return parent == null && !root.isKept && root.isAlive();
  }

  /** Throws if the allocator does not allow so many elements, or an int cannot count them. */
  protected final void checkCount(Codec<?> element, long count) {
    if (scope.isCustom()) {
      Allocators.checkCount(scope, element, count);
    }
    if (count > Growth.MAX_CAPACITY) {
      throw Growth.full(scope, count, element.byteSize());
    }
  }

  /** Guards the methods that bypass boxing, which the type system cannot tie to an element type. */
  public static void require(TypeTraits<?> actual, TypeTraits<?> expected, String role) {
    if (!Policies.same(actual, expected)) {
      throw new UnsupportedOperationException(
          "This method needs " + role + " of " + expected + ", not " + actual);
    }
  }

  // Elements. A slot may be anywhere in this container's blocks.

  /** Fills an empty slot with a copy of a value. */
  protected final <T extends @Nullable Object> void construct(
      Codec<T> element, T value, MemorySegment slots, long at) {
    Codec.checkNull(element, value);
    Tenure tenure = root.tenure;
    boolean wasLocked = tenure.lock();
    try {
      if (Elements.seesHooks(element, scope)) {
        Elements.constructThroughHook(element, value, slots, at, scope);
      } else {
        element.write(value, slots, at, scope.inner());
      }
    } finally {
      tenure.unlock(wasLocked);
    }
  }

  /** Fills a slot with a copy of a record's component, which no hook sees. */
  public final <T extends @Nullable Object> void constructPart(
      Codec<T> part, T value, MemorySegment slots, long at) {
    Tenure tenure = root.tenure;
    boolean wasLocked = tenure.lock();
    try {
      part.write(value, slots, at, scope.inner());
    } finally {
      tenure.unlock(wasLocked);
    }
  }

  /** Returns a heap copy of an element. */
  public final <T extends @Nullable Object> T read(Codec<T> element, MemorySegment slots, long at) {
    // The commonest elements need no call that every type shares.
    return element instanceof ScalarCodec<T> scalar
        ? scalar.read(slots, at, scope)
        : element.read(slots, at, scope.inner());
  }

  /** Returns an element, as a live view if it is a container. */
  protected final <T extends @Nullable Object> T lend(
      Codec<T> element, MemorySegment slots, long at) {
    return element instanceof ScalarCodec<T> scalar
        ? scalar.read(slots, at, scope)
        : element.lend(this, slots, at, scope.inner());
  }

  /** Returns where objects go that a removal destroys. */
  protected final Aftermath remains() {
    return root.remains(Fate.CLOSE);
  }

  /** Destroys an element. */
  protected final void destroy(Codec<?> element, MemorySegment slots, long at) {
    destroy(element, slots, at, Fate.CLOSE);
  }

  protected final void destroy(Codec<?> element, MemorySegment slots, long at, Fate fate) {
    if (Elements.needDestroying(element, scope)) {
      Elements.destroy(element, slots, at, scope, root.remains(fate));
    }
  }

  /** Destroys a component of an element, which no hook sees. */
  public final void destroyPart(Codec<?> part, MemorySegment slots, long at) {
    part.destroy(slots, at, scope.inner(), remains());
  }

  /** Empties a slot and returns what it held, which the caller now owns. */
  protected final <T extends @Nullable Object> T take(
      Codec<T> element, MemorySegment slots, long at) {
    T value = read(element, slots, at);
    destroy(element, slots, at, Fate.HAND_OVER);
    return value;
  }

  /** Replaces an element with a copy of a value, as a whole modification, and returns the old. */
  protected final <T extends @Nullable Object> T replace(
      Codec<T> element, T value, MemorySegment slots, long at) {
    T old = read(element, slots, at);
    overwrite(element, value, slots, at, Fate.RETIRE);
    return old;
  }

  /** Replaces an element with a copy of a value, as a whole modification. */
  protected final <T extends @Nullable Object> void overwrite(
      Codec<T> element, T value, MemorySegment slots, long at, Fate fateOfOld) {
    if (element.isScalar() && !scope.isCustom()) {
      construct(element, value, slots, at);
      replaced(element, slots, at, false);
      return;
    }
    try (Staged<T> staged = Staged.copy(this, element, value)) {
      overwrite(staged, slots, at, fateOfOld, false);
    }
  }

  /**
   * Replaces an element with a staged one, as a whole modification.
   *
   * @param rewrite whether references to the element itself live on
   */
  public final void overwrite(
      Staged<?> staged, MemorySegment slots, long at, Fate fateOfOld, boolean rewrite) {
    destroy(staged.codec, slots, at, fateOfOld);
    staged.moveTo(slots, at);
    replaced(staged.codec, slots, at, rewrite);
  }

  /** Ends a modification that replaced a slot's contents, and with it the handles into the slot. */
  public final void replaced(Codec<?> element, MemorySegment slots, long at, boolean rewrite) {
    root.tenure.changed();
    if (root.lent && element.isAddressable()) {
      root.replaced(scope.depth(), slots, at, element.byteSize(), rewrite);
      tick();
      catchUp();
    }
    root.settle();
  }
}
