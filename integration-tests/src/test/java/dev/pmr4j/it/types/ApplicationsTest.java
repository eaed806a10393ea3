package dev.pmr4j.it.types;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each of the {@link Applications} is stored with one annotation and no mapping. */
final class ApplicationsTest {
  static Stream<Class<?>> records() {
    return Stream.of(Applications.class.getDeclaredClasses())
        .filter(
            type ->
                type.getResource("Applications_" + type.getSimpleName() + "Traits.class") != null)
        .sorted(Comparator.comparing(Class::getName));
  }

  @ParameterizedTest
  @MethodSource("records")
  void everyValueComesBackAndNoFailureLeaks(Class<?> record) throws Exception {
    var samples = new Samples(new Random(1), false);
    RoundTrip trip = RoundTrip.of(record, Dump::of);
    for (int i = 0; i < 10; i++) {
      trip.check(samples.record(record));
    }
  }
}
