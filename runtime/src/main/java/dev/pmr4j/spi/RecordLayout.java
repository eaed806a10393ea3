package dev.pmr4j.spi;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.NullableCodec;
import dev.pmr4j.internal.record.Deferred;
import dev.pmr4j.internal.record.Outline;
import dev.pmr4j.internal.record.PlacedField;
import dev.pmr4j.internal.record.RecordCodec;
import dev.pmr4j.internal.record.SealedCodec;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Places a record's components as its traits load, each at the first free aligned offset. Offsets
 * end up in static final fields, which the JIT treats as constants; and a record that embeds one
 * from another jar always has that jar's present layout.
 *
 * <pre>
 * record Order(long id, String symbol, List&lt;Line&gt; lines)
 *
 * | id: 8 | symbol: 16 | two null flags, padding: 8 | lines: 24 |
 * </pre>
 *
 * A layout is used by one thread, until {@link #traits} is called.
 */
public final class RecordLayout {
  private final BitSet taken = new BitSet();
  private final List<PlacedField<?>> fields = new ArrayList<>();
  private final List<Outline.Component> components = new ArrayList<>();
  private List<String> formerNames = List.of();
  private boolean hashesByItself;
  private int placed;
  private long alignment = 1;

  /** Creates an empty layout. */
  public RecordLayout() {}

  /**
   * Places a primitive component.
   *
   * @param name its name
   * @param traits those of its box
   * @param formerNames what it was called before
   * @return its offset
   */
  public long primitive(String name, TypeTraits<?> traits, String... formerNames) {
    long offset = primitive((int) traits.byteSize());
    components.add(
        new Outline.Component(
            name, List.of(formerNames), Codec.of(traits), offset, Outline.NO_FLAG));
    return offset;
  }

  /**
   * Places a primitive component without a name, which keeps the record out of snapshots.
   *
   * @param byteSize its size
   * @return its offset
   */
  public long primitive(int byteSize) {
    placed++;
    return place(byteSize, byteSize);
  }

  /**
   * Places a component of a reference type, which may be null.
   *
   * @param name its name
   * @param traits how to store it
   * @param formerNames what it was called before
   * @param <T> its type
   * @return its field
   */
  public <T extends @Nullable Object> Field<T> field(
      String name, TypeTraits<T> traits, String... formerNames) {
    PlacedField<T> field = placeField(name, traits);
    NullableCodec<T> codec = field.codec();
    components.add(
        new Outline.Component(
            name,
            List.of(formerNames),
            codec.stored(),
            field.offset(),
            field.offset() + codec.flagOffset()));
    return field;
  }

  /**
   * Places such a component without a name, which keeps the record out of snapshots.
   *
   * @param traits how to store it
   * @param <T> its type
   * @return its field
   */
  public <T extends @Nullable Object> Field<T> field(TypeTraits<T> traits) {
    return placeField("?", traits);
  }

  private <T extends @Nullable Object> PlacedField<T> placeField(
      String name, TypeTraits<T> traits) {
    long offset = place(traits.byteSize(), traits.byteAlignment());
    long flag = place(1, 1);
    PlacedField<T> field =
        PlacedField.of(
            name,
            new NullableCodec<>(laidOut(Codec.of(traits)), flag - offset),
            offset,
            fields.isEmpty() ? null : fields.getLast());
    fields.add(field);
    placed++;
    return field;
  }

  /**
   * Notes what the record was called before, as a case of a sealed interface.
   *
   * @param names its simple names
   */
  public void formerly(String... names) {
    formerNames = List.of(names);
  }

  /** Notes that the record is hashed and compared by methods that its author wrote. */
  public void hashesByItself() {
    hashesByItself = true;
  }

  /** Swaps lazy traits for equal ones that the JIT can fold. */
  private static <T extends @Nullable Object> Codec<T> laidOut(Codec<T> codec) {
    return switch (codec) {
      case RecordCodec<T> record -> record.laidOut();
      case SealedCodec<T> sealed -> sealed.laidOut();
      default -> codec;
    };
  }

  private long place(long byteSize, long byteAlignment) {
    int size = Math.toIntExact(byteSize);
    int offset = (int) Codec.align(taken.nextClearBit(0), byteAlignment);
    for (int next; (next = taken.nextSetBit(offset)) >= 0 && next < offset + size; ) {
      offset = (int) Codec.align(taken.nextClearBit(next), byteAlignment);
    }
    taken.set(offset, offset + size);
    alignment = Math.max(alignment, byteAlignment);
    return offset;
  }

  /** {@return the size of the components placed so far, which is at least 1} */
  public long byteSize() {
    return Codec.align(Math.max(taken.length(), 1), alignment);
  }

  /**
   * Finishes the layout.
   *
   * @param type the record
   * @param mapper its code
   * @param typeArguments the traits of its type arguments
   * @param <T> the record
   * @return its traits
   */
  public <T> TypeTraits<T> traits(
      Class<? super T> type, RecordMapper<T> mapper, TypeTraits<?>... typeArguments) {
    List<PlacedField<?>> owners = fields.stream().filter(field -> field.codec().owns()).toList();
    Outline outline =
        components.size() == placed
            ? new Outline(List.copyOf(components), formerNames, hashesByItself)
            : null;
    var shape = new RecordCodec.Shape<>(mapper, byteSize(), alignment, owners, outline);
    return new RecordCodec<>(type, type, List.of(typeArguments), mapper, Deferred.of(shape));
  }
}
