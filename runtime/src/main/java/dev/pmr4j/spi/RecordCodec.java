package dev.pmr4j.spi;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Remains;
import dev.pmr4j.internal.allocator.Scope;
import dev.pmr4j.internal.codec.Codec;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins a record's generated code to what is the same for every record.
 *
 * @param owners the fields that may own memory
 */
record RecordCodec<T>(
    Class<? super T> type,
    List<TypeTraits<?>> typeArguments,
    RecordMapper<T> mapper,
    long byteSize,
    long byteAlignment,
    List<PlacedField<?>> owners,
    boolean isRecursive)
    implements Codec<T> {

  @Override
  public void write(T value, MemorySegment memory, long at, Scope scope) {
    mapper.write(value, memory, at, scope);
  }

  @Override
  public T read(MemorySegment memory, long at, Scope scope) {
    return mapper.read(memory, at, scope);
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    for (int i = owners.size() - 1; i >= 0; i--) {
      PlacedField<?> field = owners.get(i);
      field.codec().destroy(memory, at + field.offset(), scope, remains);
    }
  }

  @Override
  public void survey(MemorySegment memory, long at, Scope scope) {
    for (PlacedField<?> field : owners) {
      field.codec().survey(memory, at + field.offset(), scope);
    }
  }

  @Override
  public long hash(@Nullable Object value, Scope scope) {
    T record = asRecord(value);
    return record == null ? 0 : mapper.hash(record, scope);
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    T record = asRecord(value);
    return record != null && mapper.matches(record, memory, at, scope);
  }

  @SuppressWarnings("unchecked") // Fields accept any object, so wrong type arguments do no harm.
  private @Nullable T asRecord(@Nullable Object value) {
    return type.isInstance(value) ? (T) value : null;
  }

  @Override
  public boolean owns() {
    return !owners.isEmpty();
  }

  @Override
  public boolean isAddressable() {
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RecordCodec<?> codec
        && type.equals(codec.type)
        && typeArguments.equals(codec.typeArguments);
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }

  @Override
  public String toString() {
    return type.getSimpleName() + (typeArguments.isEmpty() ? "" : typeArguments);
  }
}
