package dev.pmr4j.internal.codec;

import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A codec whose slot begins with another's, and so shares its properties. */
public interface WrappingCodec<T extends @Nullable Object> extends Codec<T> {
  Codec<?> stored();

  @Override
  default long byteSize() {
    return stored().byteSize();
  }

  @Override
  default long byteAlignment() {
    return stored().byteAlignment();
  }

  @Override
  default boolean owns() {
    return stored().owns();
  }

  @Override
  default @Nullable OwnedBlocks ownedBlocks(Scope scope) {
    return stored().ownedBlocks(scope);
  }

  @Override
  default void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    stored().destroy(memory, at, scope, remains);
  }

  @Override
  default void forEachPart(MemorySegment memory, long at, Scope scope, Parts visitor) {
    visitor.slot(stored(), memory, at, scope);
  }

  @Override
  default boolean isScalar() {
    return stored().isScalar();
  }

  @Override
  default List<Codec<?>> parts() {
    return List.of(stored());
  }
}
