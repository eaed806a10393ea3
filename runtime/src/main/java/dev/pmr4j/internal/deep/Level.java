package dev.pmr4j.internal.deep;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * A codec whose value is one level of nesting: a container, or the block of a recursive component.
 * It implements each operation by plain recursion, and leaves it to these methods to cut that.
 */
public interface Level<T> extends Codec<T> {
  /** Returns whether a level in a scope is written and read by plain recursion alone. */
  static boolean isShallow(Scope scope) {
    return scope.depth() < Descent.SHALLOW;
  }

  /** If it throws, it has not touched the slot. */
  void writeLevel(T value, MemorySegment memory, long at, Scope scope);

  T readLevel(MemorySegment memory, long at, Scope scope);

  void destroyLevel(MemorySegment memory, long at, Scope scope, Remains remains);

  boolean matchesLevel(@Nullable Object value, MemorySegment memory, long at, Scope scope);

  /** Destroys a value that no container holds, unless its memory has gone. */
  void discard(MemorySegment memory, long at, Scope scope);

  /** Returns whether its parts are a container's elements, which hooks see. */
  default boolean hasElements() {
    return false;
  }

  /** Returns the value without copying it if possible, good until its container next changes. */
  default T peek(MemorySegment memory, long at, Scope scope) {
    return read(memory, at, scope);
  }

  @Override
  default void write(T value, MemorySegment memory, long at, Scope scope) {
    // Even an empty container counts as a level, so that its views can always be made.
    if (scope.inner().depth() <= Descent.SHALLOW) {
      writeLevel(value, memory, at, scope);
    } else {
      Landing.write(this, value, memory, at, scope);
    }
  }

  @Override
  default T read(MemorySegment memory, long at, Scope scope) {
    return Landing.is(this, scope)
        ? new Landing<>(this, memory, at, scope).read()
        : readLevel(memory, at, scope);
  }

  @Override
  default void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    if (Landing.is(this, scope)) {
      new Landing<>(this, memory, at, scope).destroy(remains);
    } else {
      destroyLevel(memory, at, scope, remains);
    }
  }

  @Override
  default boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    return Landing.is(this, scope)
        ? new Landing<>(this, memory, at, scope).matches(value)
        : matchesLevel(value, memory, at, scope);
  }

  @Override
  default long byteAlignment() {
    return Long.BYTES;
  }

  @Override
  default boolean owns() {
    return true;
  }
}
