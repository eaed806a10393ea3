package dev.pmr4j.it.differential;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.it.records.GeneralTraits;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A type of element, key and value. To try another, add it to {@link #ALL}.
 *
 * @param samples gives equal values for equal numbers
 * @param order null for the natural one
 */
record Element<E>(
    String name, TypeTraits<E> traits, IntFunction<E> samples, Comparator<? super E> order) {

  @UsesAllocator
  record Parcel(int id, String label, List<Integer> parts) {}

  @UsesAllocator
  record Point(int x, long y) {}

  @UsesAllocator
  record Route(String name, List<Point> points) {
    static Route of(int i) {
      return new Route("route " + i, Collections.nCopies(i % 3, new Point(i, -i)));
    }
  }

  static final List<Element<?>> ALL =
      List.of(
          new Element<>("long", TypeTraits.LONG, i -> (long) i, null),
          new Element<>("string", TypeTraits.STRING, i -> "text ".repeat(i % 5) + i, null),
          new Element<>(
              "nullable",
              TypeTraits.INT.nullable(),
              i -> i == 3 ? null : Integer.valueOf(i),
              Comparator.nullsFirst(Comparator.<Integer>reverseOrder())),
          new Element<>(
              "record",
              Element_ParcelTraits.INSTANCE,
              i -> new Parcel(i, "parcel ".repeat(i % 4), Collections.nCopies(i % 3, i)),
              Comparator.comparingInt(Parcel::id)),
          new Element<>(
              "record of primitives",
              Element_PointTraits.INSTANCE,
              i -> new Point(i, -i),
              Comparator.comparingInt(Point::x)),
          new Element<>(
              "nested records",
              Element_RouteTraits.INSTANCE,
              Route::of,
              Comparator.comparing(Route::name)),
          new Element<>(
              "record on the general path",
              GeneralTraits.of(
                  Route.class,
                  Route::new,
                  TypeTraits.STRING,
                  Route::name,
                  PmrArrayList.traits(Element_PointTraits.INSTANCE),
                  Route::points),
              Route::of,
              Comparator.comparing(Route::name)),
          new Element<>(
              "list",
              PmrArrayList.traits(TypeTraits.INT),
              i -> Collections.nCopies(1 + i % 3, i),
              Comparator.comparing((List<Integer> list) -> list.getFirst())));

  boolean hasNull() {
    return IntStream.range(0, Arguments.SAMPLES).mapToObj(samples).anyMatch(Objects::isNull);
  }

  @Override
  public String toString() {
    return name;
  }
}
