package dev.pmr4j.concurrent;

import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TrackingResource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import junit.framework.TestResult;
import org.junit.jupiter.api.Test;

/** Runs guava-testlib's suite on this map and on the JDK's, with no test suppressed. */
class ConcurrentMapSuiteTest {
  @Test
  void departsFromTheContractsOnlyWhereConcurrentHashMapDoes() throws Exception {
    try (var counter = new TrackingResource("suite", Long.MAX_VALUE, Resources.system())) {
      List<PmrConcurrentHashMap<String, String>> open = new ArrayList<>();
      Supplier<Map<String, String>> empty =
          () -> {
            open.add(new PmrConcurrentHashMap<>(STRING, STRING, Allocator.of(counter)));
            return open.getLast();
          };
      Runnable closeAll =
          () -> {
            open.forEach(PmrConcurrentHashMap::close);
            open.clear();
          };
      // The suite provokes a great many exceptions, which cost far less on a short stack.
      List<String> ours = Workers.elsewhere(() -> failures(empty, closeAll));
      closeAll.run();

      assertEquals(Workers.elsewhere(() -> failures(ConcurrentHashMap::new, () -> {})), ours);
      // Both let entrySet() add.
      assertTrue(ours.stream().allMatch(name -> name.matches("testAdd.*unsupported.*entrySet.*")));
      assertEquals(0, counter.bytesInUse());
    }
  }

  private static List<String> failures(Supplier<Map<String, String>> empty, Runnable tearDown) {
    var generator =
        new TestStringMapGenerator() {
          @Override
          protected Map<String, String> create(Map.Entry<String, String>[] entries) {
            Map<String, String> map = empty.get();
            Stream.of(entries).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
            return map;
          }
        };
    var result = new TestResult();
    ConcurrentMapTestSuiteBuilder.using(generator)
        .named("map")
        .withFeatures(
            MapFeature.GENERAL_PURPOSE,
            CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
            CollectionSize.ANY)
        .withTearDown(tearDown)
        .createTestSuite()
        .run(result);
    assertTrue(result.runCount() > 900, "only " + result.runCount() + " tests ran");
    return Stream.of(result.errors(), result.failures())
        .flatMap(found -> Collections.list(found).stream())
        .map(failure -> failure.failedTest().toString())
        .sorted()
        .toList();
  }
}
