package dev.pmr4j.internal.store;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Scope;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The way from a container down to one nested in it, as it was at one moment. It ends when a view
 * of that container would, or when that is structurally changed. Unlike a view it caches nothing
 * that it must reload, so it costs nothing once the JIT sees that it stays in one method.
 *
 * <p>Readers may share one. They race only to note the same progress, and a lost note costs a
 * check.
 */
public abstract class Trail extends Watch {
  private final Root root;

  /** The container that the way starts from, if it also ends there. */
  private final @Nullable Store start;

  private final @Nullable Trail outer;
  private final int modCount;
  private long replacementsSeen;

  /** Where a nested container's header is in the outer one's {@link #memory}. */
  private final long homeAt;

  /** The scope of the container at the end. */
  protected final Scope scope;

  /** Whether that is part of a record whose constructor must see every change. */
  private final boolean readOnly;

  /** Starts and ends at a container that has just been checked. */
  protected Trail(Store store) {
    super(store);
    root = store.root.lend();
    start = store;
    outer = null;
    modCount = (int) store.version;

    homeAt = 0;
    scope = store.scope();
    readOnly = store.readOnly;
  }

  /** Goes on from a trail that has just been checked, to a header in one of its elements. */
  protected Trail(Trail outer, Scope scope, long homeAt, int modCount, boolean locked) {
    super(outer.root.any);
    root = outer.root;
    start = null;
    this.outer = outer;
    this.modCount = modCount;

    this.homeAt = homeAt;
    replacementsSeen = root.replacements;
    this.scope = scope;
    readOnly = outer.readOnly || locked;
  }

  /**
   * Throws if this has ended. It passes its fields on rather than itself: the JIT does not always
   * drop a call that never ran, and would have to allocate this for it.
   *
   * @param doubtful whether {@link #staleness} is other than zero
   */
  public final void revalidate(boolean doubtful) {
    if (doubtful) {
      if (outer != null) {
        outer.checkHeader(homeAt, modCount, replacementsSeen);
      } else {
        checkModCount(modCount, Objects.requireNonNull(start).modCount());
      }
      if (seen != clock.ticks) { // Readers on many threads would otherwise contend for the line.
        replacementsSeen = root.replacements;
        seen = clock.ticks;
      }
    }
  }

  /** Throws if a container in one of these elements was replaced or structurally changed. */
  private void checkHeader(long at, int expectedModCount, long since) {
    revalidate(staleness() != 0);
    if (since != root.replacements) {
      String reason = root.whyReplaced(scope.depth(), since, memory(), at, Store.HEADER_BYTES);
      if (reason != null) {
        throw Handle.ended(reason);
      }
    }
    checkModCount(expectedModCount, (int) (memory().get(JAVA_LONG_UNALIGNED, at + 16) >>> 32));
  }

  private static void checkModCount(int expected, int actual) {
    if (actual != expected) {
      throw Handle.ended("its list, or one that holds that, was structurally changed");
    }
  }

  /** Throws unless writes are allowed through this at this moment. */
  protected final void checkUnlocked() {
    root.checkUnlocked(readOnly);
  }

  /** {@return the segment that holds the elements of the container at the end} */
  protected abstract MemorySegment memory();

  /** {@return the codec of the container at the end} */
  protected abstract ContainerCodec<?, ?> codec();

  /** {@return the store at the end of a trail that has just been checked} */
  protected final Store store() {
    if (outer != null) {
      return codec().view(outer.store(), outer.memory(), homeAt, readOnly);
    }
    Store store = Objects.requireNonNull(start);
    store.check();
    return store;
  }
}
