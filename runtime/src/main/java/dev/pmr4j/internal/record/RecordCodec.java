package dev.pmr4j.internal.record;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Adoption;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.OwnedBlocks;
import dev.pmr4j.internal.codec.OwnedFields;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.view.Runs;
import dev.pmr4j.spi.RecordMapper;
import java.lang.foreign.MemorySegment;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins a record's generated code to what is the same for every record.
 *
 * @param layoutKey the record, or if it has no annotation one of the classes generated for it
 * @param knownMapper the shape's mapper, one step nearer; null if the record is laid out lazily
 */
public record RecordCodec<T>(
    Class<? super T> type,
    Class<?> layoutKey,
    List<TypeTraits<?>> typeArguments,
    @Nullable RecordMapper<T> knownMapper,
    Deferred<Shape<T>> shape)
    implements Codec<T>, Runs.Reader<T> {

  /**
   * What a {@link RecordLayout} finds.
   *
   * @param owners the fields that may own memory
   * @param outline null if the generated code is too old to name the components
   */
  public record Shape<T>(
      RecordMapper<T> mapper,
      long byteSize,
      long byteAlignment,
      List<PlacedField<?>> owners,
      @Nullable Outline outline) {}

  public boolean isLazy() {
    return knownMapper == null;
  }

  /** Returns an equal codec that is not lazy. */
  public RecordCodec<T> laidOut() {
    return isLazy()
        ? new RecordCodec<>(type, layoutKey, typeArguments, mapper(), Deferred.of(shape.get()))
        : this;
  }

  /** Returns a codec that no other layout of the same record equals. */
  public RecordCodec<T> laidOutBy(Class<?> generated) {
    return new RecordCodec<>(type, generated, typeArguments, knownMapper, shape);
  }

  public RecordMapper<T> mapper() {
    return knownMapper != null ? knownMapper : shape.get().mapper();
  }

  /** Returns the mapper, or throws unless this is the layout that some code was generated for. */
  public RecordMapper<T> expect(Class<?> key) {
    if (!layoutKey.equals(key)) {
      throw new ClassCastException("The container holds " + layoutKey + ", not " + key);
    }
    return mapper();
  }

  @Override
  public long byteSize() {
    return shape.get().byteSize();
  }

  @Override
  public long byteAlignment() {
    return shape.get().byteAlignment();
  }

  @Override
  public void write(T value, MemorySegment memory, long at, Scope scope) {
    mapper().write(value, memory, at, scope);
  }

  @Override
  public void adopt(T value, MemorySegment memory, long at, Scope scope, Adoption adoption) {
    mapper().write(value, memory, at, new Adopting(scope, adoption));
  }

  @Override
  public T read(MemorySegment memory, long at, Scope scope) {
    long stamp = scope.tenure().stamp();
    T value = mapper().read(memory, at, scope);
    scope.tenure().checkUnchanged(stamp);
    return value;
  }

  @Override
  public @Nullable Iterator<T> iterator(Runs runs, int from, int to) {
    ElementRange range = new ElementRange(runs, from, to);
    return runs.isContiguous()
        ? mapper().contiguousIterator(range)
        : mapper().scatteredIterator(range);
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    List<PlacedField<?>> owners = shape.get().owners();
    for (int i = owners.size() - 1; i >= 0; i--) {
      owners.get(i).destroy(memory, at, scope, remains);
    }
  }

  @Override
  public @Nullable OwnedBlocks ownedBlocks(Scope scope) {
    OwnedFields fields = OwnedFields.NONE;
    for (PlacedField<?> field : shape.get().owners()) {
      fields = fields.and(field.codec(), field.offset(), scope);
      if (fields == null) {
        return null;
      }
    }
    return fields;
  }

  @Override
  public void forEachPart(MemorySegment memory, long at, Scope scope, Parts visitor) {
    for (PlacedField<?> field : shape.get().owners()) {
      visitor.slot(field.codec(), memory, at + field.offset(), scope);
    }
  }

  @Override
  public List<Codec<?>> parts() {
    return shape.get().owners().stream().<Codec<?>>map(PlacedField::codec).toList();
  }

  @Override
  public boolean holdsObjects() {
    List<PlacedField<?>> owners = shape.get().owners();
    for (int i = 0; i < owners.size(); i++) {
      if (owners.get(i).codec().stored().holdsObjects()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    T record = asRecord(value);
    return record == null ? 0 : mapper().hash(record, seed, scope);
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    T record = asRecord(value);
    long stamp = scope.tenure().stamp();
    boolean equal = record != null && mapper().matches(record, memory, at, scope);
    scope.tenure().checkUnchanged(stamp);
    return equal;
  }

  @Override
  public int compare(
      Comparator<? super T> order, MemorySegment memory, long left, long right, Scope scope) {
    return mapper().compare(order, memory, left, right, scope);
  }

  @SuppressWarnings("unchecked") // Fields accept any object, so wrong type arguments do no harm.
  private @Nullable T asRecord(@Nullable Object value) {
    return type.isInstance(value) ? (T) value : null;
  }

  @Override
  public boolean owns() {
    return !shape.get().owners().isEmpty();
  }

  @Override
  public boolean isAddressable() {
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RecordCodec<?> codec
        && layoutKey.equals(codec.layoutKey)
        && typeArguments.equals(codec.typeArguments);
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }

  @Override
  public String toString() {
    return layoutKey.getSimpleName() + (typeArguments.isEmpty() ? "" : typeArguments);
  }
}
