package dev.pmr4j.spi;

import dev.pmr4j.internal.record.PlacedField;
import dev.pmr4j.internal.record.PlacedList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list component whose elements generated code copies in a loop of its own, with a {@link
 * ListWriter} or a {@link ListReader}. The JIT then knows the elements' code, and that one record's
 * lists have a type profile to themselves.
 *
 * @param <E> the element type
 */
public sealed interface ListField<E extends @Nullable Object> permits PlacedList {
  /**
   * Looks into a field.
   *
   * @param field a component that was laid out with {@code PmrArrayList.traits}
   * @param <E> its element type
   * @return the same component
   */
  static <E extends @Nullable Object> ListField<E> of(Field<List<E>> field) {
    return PlacedList.of((PlacedField<List<E>>) field);
  }

  /** {@return the component as any other field} */
  Field<List<E>> field();

  /** {@return the code that writes and reads one element} */
  RecordMapper<E> elements();
}
