package samples;

import dev.pmr4j.Allocator;
import dev.pmr4j.FormerName;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.snapshot.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import samples.Records.Line;

/** Records with parts that have no annotation, and the generated loops, spans and callbacks. */
public final class Applications {
  private Applications() {}

  public record Address(String city, Address previous) {}

  public record Reply<T>(T body) {}

  public sealed interface Payment {}

  @FormerName("Cheque")
  public record Transfer(long amount) implements Payment {}

  public enum Cash implements Payment {
    COINS
  }

  @UsesAllocator
  public record Account(
      @FormerName("number") long id,
      Address address,
      Payment payment,
      Reply<Void> reply,
      ArrayList<? extends Line> lines,
      Optional<TreeSet<String>> tags,
      Line[] history,
      Map<String, Object> extras) {}

  static void run(Allocator allocator) throws IOException {
    var account =
        new Account(
            1,
            new Address("Porto", new Address("Braga", null)),
            new Transfer(5),
            new Reply<>(null),
            new ArrayList<>(List.of(new Line(1, 2))),
            Optional.of(new TreeSet<>()),
            null,
            Map.of("k", List.of(1L)));
    try (var accounts = new PmrHashSet<>(Applications_AccountTraits.INSTANCE, allocator)) {
      accounts.add(account);
      Main.expect(true, accounts.contains(account));
      Main.expect(account, savedAndOpened(Applications_AccountTraits.INSTANCE, account));
    }
    try (var accounts = new PmrArrayList<>(Applications_AccountTraits.INSTANCE, allocator)) {
      accounts.add(account);
      var ref = Applications_AccountTraits.ref(accounts, 0);
      ref.tags().orElseThrow().add("live");
      ref.setHistory(new Line[] {new Line(3, 4)});
      Main.expect("live", accounts.getFirst().tags().orElseThrow().first());
      Main.expect(new Line(3, 4), accounts.getFirst().history()[0]);
    }
    spansAndIterators(allocator);
    try (var lines =
        new PmrConcurrentHashMap<>(TypeTraits.INT, Records_LineTraits.INSTANCE, allocator)) {
      lines.put(1, new Line(1, 2));
      Records_LineTraits.update(lines, 1, line -> line.setPrice(3));
      Main.expect(3L, Records_LineTraits.read(lines, 1, line -> line.price()));
    }
  }

  private static void spansAndIterators(Allocator allocator) {
    try (var list = new PmrArrayList<>(Records_OrderTraits.INSTANCE, allocator);
        var map = new PmrHashMap<>(TypeTraits.INT, Records_OrderTraits.INSTANCE, allocator)) {
      var orders = Records_OrderTraits.resize(list, 1);
      orders.setSymbol(0, "ACME");
      orders.resizeLines(0, 1).set(0, 7, 990);
      Main.expect(990L, orders.linesSpan(0).price(0));
      for (var order : list) {
        map.put(1, order);
      }
      Main.expect(List.of(new Line(7, 990)), map.values().iterator().next().lines());
    }
  }

  private static <T> T savedAndOpened(TypeTraits<T> traits, T value) throws IOException {
    Path file = Files.createTempFile("sample", ".pmr");
    try (var out = Snapshot.create(file)) {
      out.put("value", traits, value);
      out.commit();
      try (var snapshot = Snapshot.open(file)) {
        return snapshot.get("value", traits);
      }
    } finally {
      Files.delete(file);
    }
  }
}
