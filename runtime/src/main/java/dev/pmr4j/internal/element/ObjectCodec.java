package dev.pmr4j.internal.element;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.allocator.Allocators;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Adoption;
import dev.pmr4j.internal.codec.Owner;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Advances;
import dev.pmr4j.internal.deep.Referent;
import dev.pmr4j.internal.deep.Referents;
import dev.pmr4j.internal.memory.Cleanups;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds an instance of an annotated class by reference: the slot is its number in the resource's
 * object table.
 *
 * @param copier the extended copy constructor, if there is one
 * @param allocatorOf finds an instance's allocator, if it can tell
 * @param membersOf finds what an instance owns, if it is a generated one
 */
public record ObjectCodec<T>(
    Class<? super T> type,
    @Nullable BiFunction<T, Allocator, T> copier,
    @Nullable Function<T, Allocator> allocatorOf,
    Function<Object, @Nullable Owner> membersOf)
    implements Referent<T> {

  /** The slot of an object whose adoption is not yet committed. */
  private static final int PENDING = -1;

  @Override
  public long byteSize() {
    return Integer.BYTES;
  }

  @Override
  public long byteAlignment() {
    return Integer.BYTES;
  }

  @Override
  public void write(T value, MemorySegment memory, long at, Scope scope) {
    T copy = copy(value, scope.allocator());
    try {
      hold(copy, memory, at, scope);
    } catch (Throwable failure) {
      Cleanups.closeAfter(failure, () -> dispose(copy));
      throw failure;
    }
  }

  @Override
  public void adopt(T value, MemorySegment memory, long at, Scope scope, Adoption adoption) {
    Adoption.Part part = adoption.claim(value, () -> dispose(value));
    if (part != null && canKeep(value, scope.allocator(), adoption.isEmplacing())) {
      scope.tenure().checkAlive();
      memory.set(JAVA_INT_UNALIGNED, at, PENDING);
      part.take(new Kept<>(this, value, memory, at, scope), true);
    } else {
      write(value, memory, at, scope);
    }
  }

  private record Kept<T>(ObjectCodec<T> codec, T value, MemorySegment memory, long at, Scope scope)
      implements Adoption.Takeover {
    @Override
    public void show() {
      codec.hold(value, memory, at, scope);
    }

    @Override
    public void hide() {
      if (scope.tenure().isAlive()) {
        codec.release(memory, at, scope);
        memory.set(JAVA_INT_UNALIGNED, at, PENDING);
      }
    }
  }

  /** An emplaced object was offered the allocator, but may know only its first resource. */
  private boolean canKeep(T value, Allocator allocator, boolean emplaced) {
    if (allocatorOf == null) {
      return emplaced;
    }
    Allocator own = allocatorOf.apply(value);
    return emplaced
        ? Policies.same(own.resource(), allocator.resource())
        : Allocators.equal(own, allocator);
  }

  @Override
  public T copy(T value, Allocator allocator) {
    if (copier == null) {
      throw cannotCopy();
    }
    return Advances.copy(value, allocator, copier);
  }

  private UnsupportedOperationException cannotCopy() {
    return new UnsupportedOperationException(
        "Cannot copy a "
            + type.getName()
            + ": give it a constructor that takes another instance and an allocator, or insert it"
            + " with emplace");
  }

  void hold(T value, MemorySegment memory, long at, Scope scope) {
    scope.tenure().checkAlive();
    memory.set(JAVA_INT_UNALIGNED, at, scope.space().objects().add(value));
    Owner members = membersOf.apply(value);
    if (members != null) {
      members.holder().moveInto(scope.tenure().holder());
    }
  }

  Object release(MemorySegment memory, long at, Scope scope) {
    return scope.space().objects().remove(memory.get(JAVA_INT_UNALIGNED, at));
  }

  @Override
  @SuppressWarnings("unchecked") // Only hold fills a slot.
  public T read(MemorySegment memory, long at, Scope scope) {
    return (T) scope.space().objects().get(memory.get(JAVA_INT_UNALIGNED, at));
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    if (memory.get(JAVA_INT_UNALIGNED, at) != PENDING
        && release(memory, at, scope) instanceof AutoCloseable closeable) {
      remains.object(closeable, closeable);
    }
  }

  @Override
  public @Nullable Owner members(Object value) {
    return membersOf.apply(value);
  }

  @Override
  public void dispose(T value) {
    if (value instanceof AutoCloseable closeable) {
      Cleanups.close(closeable);
    }
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    try {
      return Objects.hashCode(value);
    } catch (StackOverflowError _) {
      throw Referents.outOfStack();
    }
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    try {
      return Referent.super.matches(value, memory, at, scope);
    } catch (StackOverflowError _) {
      throw Referents.outOfStack();
    }
  }

  /** A generic class makes new functions for each use of its traits, which change no layout. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ObjectCodec<?> codec && type.equals(codec.type);
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }

  @Override
  public String toString() {
    return type.getSimpleName() + " by reference";
  }
}
