package dev.pmr4j.it.snapshot;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.STRING;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.snapshot.Snapshot;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What {@link ProcessesTest} runs in JVMs of their own. */
@SuppressWarnings("SystemOut")
final class OtherProcess {
  private static final TypeTraits<List<Model.Order>> ORDERS =
      PmrArrayList.traits(Model_OrderTraits.INSTANCE);

  private OtherProcess() {}

  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[1]);
    switch (args[0]) {
      case "write" -> {
        for (int i = 0; i < Integer.parseInt(args[2]); i++) {
          save(file, i % 7 * 1000);
          System.out.println("saved");
        }
      }
      case "cut" -> readAfterACut(file);
      default -> stream(file, Integer.parseInt(args[2]));
    }
  }

  static void save(Path file, int size) throws IOException {
    try (var out = Snapshot.create(file)) {
      out.put("orders", ORDERS, lazily(size, Model::order));
      out.put("size", INT, size);
      out.commit();
    }
  }

  /** Throws unless all of a file is from one save. */
  static void check(Path file) throws IOException {
    try (var snapshot = Snapshot.open(file)) {
      if (!lazily(snapshot.get("size", INT), Model::order).equals(snapshot.get("orders", ORDERS))) {
        throw new AssertionError("The file is not whole");
      }
    }
  }

  private static <E> List<E> lazily(int size, IntFunction<E> element) {
    return new AbstractList<>() {
      @Override
      public E get(int index) {
        return element.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  private static void readAfterACut(Path file) throws IOException {
    save(file, 20_000);
    try (var snapshot = Snapshot.open(file);
        var channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      List<Model.Order> orders = snapshot.get("orders", ORDERS);
      channel.truncate(4096);
      attempt(() -> orders.stream().mapToLong(Model.Order::id).sum());
      attempt(() -> orders.contains(Model.order(19_998)));
      attempt(
          () -> {
            try (var out = Snapshot.create(file.resolveSibling("copy"))) {
              out.put("orders", ORDERS, orders);
              return out;
            }
          });
    }
  }

  /** The JVM may deliver the error a little late, or first show what a lost page read as. */
  private static void attempt(Callable<?> read) {
    try {
      System.out.println("read " + read.call());
    } catch (InternalError | Exception _) {
      System.out.println("survived");
    }
  }

  /** Saves rows of a kibibyte each, as one list and as a map, with no more in memory than one. */
  private static void stream(Path file, int size) throws IOException {
    IntFunction<String> row = i -> "%07d ".formatted(i).repeat(128);
    var list = PmrArrayList.traits(PmrArrayList.traits(STRING));
    var map = PmrHashMap.traits(INT, STRING);
    try (var out = Snapshot.create(file)) {
      out.put("list", list, List.of(lazily(size, row)));
      out.put(
          "map",
          map,
          new AbstractMap<>() {
            @Override
            public Set<Map.Entry<Integer, String>> entrySet() {
              return new AbstractSet<>() {
                @Override
                public Iterator<Map.Entry<Integer, String>> iterator() {
                  return lazily(size, i -> Map.entry(i, row.apply(i))).iterator();
                }

                @Override
                public int size() {
                  return size;
                }
              };
            }
          });
      out.commit();
    }
    try (var snapshot = Snapshot.open(file)) {
      List<String> rows = snapshot.get("list", list).getFirst();
      Map<Integer, String> byNumber = snapshot.get("map", map);
      System.out.println(
          IntStream.range(0, size)
              .filter(i -> rows.get(i).equals(row.apply(i)) && rows.get(i).equals(byNumber.get(i)))
              .count());
    }
  }
}
