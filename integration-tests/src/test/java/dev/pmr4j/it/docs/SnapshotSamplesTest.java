package dev.pmr4j.it.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pmr4j.FormerName;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.snapshot.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the samples of snapshots, in their page and in the README. */
final class SnapshotSamplesTest {
  @Test
  void ordersAreSavedOpenedChangedAndSavedAgain(@TempDir Path directory) throws IOException {
    Path path = directory.resolve("orders.pmr");
    Map<String, Order> orders = Map.of("first", new Order(1, "ACME", List.of(new Line(7, 2, 990))));
    var traits = PmrHashMap.traits(TypeTraits.STRING, OrderTraits.INSTANCE);

    try (var out = Snapshot.create(path)) {
      out.put("orders", traits, orders); // a container, a view, or a plain heap value
      out.commit();
    }

    try (var snapshot = Snapshot.open(path)) {
      Map<String, Order> saved = snapshot.get("orders", traits); // a live view of the file
      assertEquals(1, saved.get("first").id());
    }

    try (var snapshot = Snapshot.open(path, Snapshot.Option.WRITABLE)) {
      Map<String, Order> saved = snapshot.get("orders", traits);
      saved.put("second", new Order(2, "ACME", List.of()));
      try (var out = Snapshot.create(path)) {
        out.put("orders", traits, saved);
        out.commit();
      }
    }

    try (var snapshot = Snapshot.open(path)) {
      assertEquals(Set.of("first", "second"), snapshot.get("orders", traits).keySet());
    }
  }

  @Test
  void theReadmeSavesAMapAndOpensIt(@TempDir Path directory) throws IOException {
    Path path = directory.resolve("orders.pmr");
    var traits = PmrHashMap.traits(TypeTraits.STRING, OrderTraits.INSTANCE);
    try (var orders = new PmrHashMap<>(TypeTraits.STRING, OrderTraits.INSTANCE);
        var out = Snapshot.create(path)) {
      orders.put("first", new Order(1, "ACME", List.of(new Line(7, 2, 990)))); // in no heap object
      out.put("orders", traits, orders);
      out.commit();
    }
    try (var snapshot = Snapshot.open(path)) { // verifies the file, and parses nothing
      Map<String, Order> orders = snapshot.get("orders", traits);
      assertEquals("ACME", orders.get("first").symbol());
    }
  }

  interface Before {
    @UsesAllocator
    record Line(int sku, int quantity) {}
  }

  interface After {
    @UsesAllocator
    record Line(@FormerName("sku") long product, int quantity, List<String> notes) {}
  }

  @Test
  void aChangedRecordOpensItsOldFile(@TempDir Path directory) throws IOException {
    Path path = directory.resolve("line.pmr");
    try (var out = Snapshot.create(path)) {
      out.put("line", SnapshotSamplesTest_Before_LineTraits.INSTANCE, new Before.Line(7, 2));
      out.commit();
    }
    try (var snapshot = Snapshot.open(path)) {
      assertEquals(
          new After.Line(7, 2, List.of()),
          snapshot.get("line", SnapshotSamplesTest_After_LineTraits.INSTANCE));
    }
  }
}
