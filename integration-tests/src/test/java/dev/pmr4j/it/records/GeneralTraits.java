package dev.pmr4j.it.records;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.spi.Field;
import dev.pmr4j.spi.RecordLayout;
import dev.pmr4j.spi.RecordMapper;
import java.lang.foreign.MemorySegment;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Traits as 0.1.0 generated them, which leave iterators and lists to the containers' own code. */
public final class GeneralTraits {
  private GeneralTraits() {}

  /** Lays out a record of two reference components. */
  public static <T, A, B> TypeTraits<T> of(
      Class<T> type,
      BiFunction<A, B, T> constructor,
      TypeTraits<A> firstTraits,
      Function<T, A> firstOf,
      TypeTraits<B> secondTraits,
      Function<T, B> secondOf) {
    var places = new RecordLayout();
    Field<A> first = places.field(firstTraits);
    Field<B> second = places.field(secondTraits);
    return places.traits(
        type,
        new RecordMapper<T>() {
          @Override
          public void write(T value, MemorySegment memory, long at, Allocator allocator) {
            first.write(firstOf.apply(value), memory, at, allocator);
            second.write(secondOf.apply(value), memory, at, allocator);
          }

          @Override
          public T read(MemorySegment memory, long at, Allocator allocator) {
            return constructor.apply(
                first.read(memory, at, allocator), second.read(memory, at, allocator));
          }
        });
  }
}
