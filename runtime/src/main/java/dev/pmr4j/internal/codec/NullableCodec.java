package dev.pmr4j.internal.codec;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Stores a value followed by a byte that says whether it is there. */
public record NullableCodec<T extends @Nullable Object>(Codec<T> stored, long flagOffset)
    implements WrappingCodec<@Nullable T> {

  @Override
  public Class<?> type() {
    return stored.type();
  }

  @Override
  public long byteSize() {
    return Codec.align(flagOffset + 1, byteAlignment());
  }

  /** Returns whether a slot holds something other than null. */
  public boolean isPresent(MemorySegment memory, long at) {
    return memory.get(JAVA_BOOLEAN, at + flagOffset);
  }

  @Override
  public void write(@Nullable T value, MemorySegment memory, long at, Scope scope) {
    if (value != null) {
      stored.write(value, memory, at, scope);
    }
    memory.set(JAVA_BOOLEAN, at + flagOffset, value != null);
  }

  @Override
  public void adopt(
      @Nullable T value, MemorySegment memory, long at, Scope scope, Adoption adoption) {
    if (value != null) {
      stored.adopt(value, memory, at, scope, adoption);
    }
    memory.set(JAVA_BOOLEAN, at + flagOffset, value != null);
  }

  @Override
  public @Nullable T read(MemorySegment memory, long at, Scope scope) {
    return isPresent(memory, at) ? stored.read(memory, at, scope) : null;
  }

  @Override
  public @Nullable T lend(Owner owner, MemorySegment memory, long at, Scope scope) {
    return isPresent(memory, at) ? stored.lend(owner, memory, at, scope) : null;
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    if (isPresent(memory, at)) {
      stored.destroy(memory, at, scope, remains);
    }
  }

  @Override
  public @Nullable OwnedBlocks ownedBlocks(Scope scope) {
    return OwnedFields.NONE.and(this, 0, scope);
  }

  @Override
  public void forEachPart(MemorySegment memory, long at, Scope scope, Parts visitor) {
    if (isPresent(memory, at)) {
      visitor.slot(stored, memory, at, scope);
    }
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    return value == null ? Hashing.ofNull(seed) : stored.hash(value, seed, scope);
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    return isPresent(memory, at) ? stored.matches(value, memory, at, scope) : value == null;
  }

  @Override
  public boolean isAddressable() {
    return stored.isAddressable();
  }

  @Override
  public boolean acceptsNull() {
    return true;
  }

  @Override
  public String toString() {
    return stored + ".nullable()";
  }
}
