package dev.pmr4j.internal.codec;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Allocators;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.memory.Cleanups;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import dev.pmr4j.internal.memory.Tenure;
import dev.pmr4j.resource.MemoryResource;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One level of one container: its allocator at a known depth of nesting, with everything that hot
 * paths need looked up once. It is an {@code Allocator} so that generated code can pass it along
 * without naming it.
 *
 * <p>Lazy fields are filled in racily, which is safe because the values are immutable.
 */
public final class Scope implements Allocator {
  /** How deep values may nest. */
  public static final int MAX_DEPTH = Allocators.MAX_LEVELS;

  /** The depth of a scope that is {@linkplain #above above} the top level. */
  public static final int MIN_DEPTH = -1;

  private final Allocator allocator;
  private final Space space;
  private final short depth; // With these widths, a scope takes 32 bytes.
  private final boolean custom;
  private final boolean callsOut;
  private final Tenure tenure;
  private @Nullable Scope inner;

  private Scope(Allocator allocator, Tenure tenure, int depth) {
    this.allocator = allocator;
    this.space = spaceOf(allocator);
    this.tenure = tenure;
    this.depth = (short) depth;
    this.custom = Allocators.isCustom(allocator);
    this.callsOut = space.callsOut();
  }

  /** Returns the outermost scope of a new top-level container. */
  public static Scope of(Allocator allocator) {
    return outermost(allocator, 0);
  }

  /** Returns the scope of a box whose content is to nest as deeply as a top-level container can. */
  public static Scope above(Allocator allocator) {
    return outermost(allocator, MIN_DEPTH);
  }

  private static Scope outermost(Allocator allocator, int depth) {
    Space space = spaceOf(Objects.requireNonNull(allocator, "allocator"));
    return new Scope(allocator, new Tenure(allocator, space, otherSpaces(allocator, space)), depth);
  }

  private static Space spaceOf(Allocator allocator) {
    return Spaces.of(Objects.requireNonNull(allocator.resource(), "resource()"));
  }

  private static List<Space> otherSpaces(Allocator allocator, Space first) {
    List<Space> found = List.of();
    Allocator level = allocator;
    for (int i = 0; i < MAX_DEPTH && !Policies.same(level.inner(), level); i++) {
      level = level.inner();
      Space other = spaceOf(level);
      if (!other.equals(first) && !found.contains(other)) {
        found = new ArrayList<>(found);
        found.add(other);
      }
    }
    return found;
  }

  /** Returns the exception for a value that nests too deeply. */
  public static IllegalArgumentException tooDeep() {
    return new IllegalArgumentException(
        "The value is cyclic, or nests more than the limit of " + MAX_DEPTH + " levels");
  }

  /** Returns the allocator as users see it. */
  public Allocator allocator() {
    return allocator;
  }

  @Override
  public MemoryResource resource() {
    return allocator.resource();
  }

  public Space space() {
    return space;
  }

  public Tenure tenure() {
    return tenure;
  }

  /** Allocates a block for the container. */
  public long allocate(long byteSize, long byteAlignment) {
    tenure.checkAlive();
    return callsOut
        ? tenure.allocateGuarded(space, byteSize, byteAlignment)
        : space.allocate(byteSize, byteAlignment);
  }

  /** Allocates a copy of the start of another scope's block. No user code may run in between. */
  public long duplicate(Scope from, long pointer, long byteSize, long byteAlignment) {
    MemorySegment source = from.space.segment(pointer);
    // A damaged snapshot may give any size, and a space trusts the one that it is asked for.
    var _ = Objects.checkIndex(byteSize - 1, source.byteSize() - Space.offset(pointer));
    long copy = space.allocate(byteSize, byteAlignment);
    try {
      MemorySegment.copy(
          source, Space.offset(pointer), space.segment(copy), Space.offset(copy), byteSize);
    } catch (Throwable failure) { // The source's JDK arena was closed, or is another thread's.
      freeAfter(failure, copy, byteSize, byteAlignment);
      throw failure;
    }
    return copy;
  }

  /** Frees a block, which may be in the middle of a change. */
  public void free(long pointer, long byteSize, long byteAlignment) {
    if (callsOut) {
      tenure.freeGuarded(space, pointer, byteSize, byteAlignment);
    } else {
      space.free(pointer, byteSize, byteAlignment);
    }
  }

  /** Frees a block on the way out from a failure, unless it went with its resource. */
  public void freeAfter(Throwable failure, long pointer, long byteSize, long byteAlignment) {
    if (tenure.isAlive()) {
      boolean wasLocked = tenure.lock();
      Cleanups.closeAfter(failure, () -> space.free(pointer, byteSize, byteAlignment));
      tenure.unlock(wasLocked);
    }
  }

  /** Returns the most elements that the allocator allows in one container. */
  @Override
  public long maxSize(TypeTraits<?> element) {
    if (!custom) {
      return Long.MAX_VALUE;
    }
    long most;
    boolean wasLocked = tenure.lock();
    try {
      most = allocator.maxSize(element);
    } finally {
      tenure.unlock(wasLocked);
    }
    tenure.checkAlive();
    return most;
  }

  public int depth() {
    return depth;
  }

  /** Returns whether the allocator is a user's, whose hooks must be called. */
  public boolean isCustom() {
    return custom;
  }

  /** Returns the scope of elements, and throws past the nesting limit. */
  @Override
  public Scope inner() {
    Scope scope = inner;
    return scope != null ? scope : createInner();
  }

  /** Returns what {@link #inner} does, or null if that has yet to be called. */
  public @Nullable Scope innerIfMade() {
    return inner;
  }

  private Scope createInner() {
    if (depth >= MAX_DEPTH) {
      throw tooDeep();
    }
    Scope scope = new Scope(Policies.pinned(allocator.inner()), tenure, depth + 1);
    tenure.reach(depth + 1);
    inner = scope;
    return scope;
  }
}
