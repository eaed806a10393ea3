package dev.pmr4j.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import javax.tools.ToolProvider;

/**
 * Times a warm javac over made-up sources. The variants take turns, and each reports its median:
 * javac is still getting faster after minutes, which would swamp a small difference between forks.
 */
final class CompileCost {
  private static final int WARM_UP_TURNS = 8;
  private static final int TURNS = 9;

  private static final String PLAIN =
      """
      package plain;
      import java.util.*;
      public class Plain%1$d {
        private static final Map<String, Integer> LIMITS = new HashMap<>();
        private final List<String> names = new ArrayList<>();
        public Plain%1$d(Collection<String> initial) { names.addAll(initial); }
        public int count(String prefix) {
          int total = 0;
          for (String name : names) {
            if (name.startsWith(prefix)) { total += LIMITS.getOrDefault(name, 1); }
          }
          return total;
        }
        public String report() {
          try (var text = new java.io.StringWriter()) {
            names.stream().filter(n -> !n.isEmpty()).sorted().forEach(text::write);
            return text + " of " + names.size();
          } catch (java.io.IOException e) { throw new IllegalStateException(e); }
        }
      }
      """;

  /** The three forms. Each record holds the one before, so that they form one long chain. */
  private static final List<String> ANNOTATED =
      List.of(
          "@UsesAllocator record Type%1$d(long id, String name, java.util.List<%2$s> parts) {}",
          """
          @UsesAllocator abstract class Type%1$d implements AllocatorAware {
            abstract PmrArrayList<%2$s> items();
            abstract PmrHashMap<String, Long> totals();
          }
          """,
          """
          @UsesAllocator final class Type%1$d implements AutoCloseable {
            private final PmrArrayList<String> items;
            Type%1$d(@AllocatorArg Allocator a) { items = new PmrArrayList<>(TypeTraits.STRING, a); }
            @Override public void close() { items.close(); }
          }
          """);

  private final Path root;

  private CompileCost(Path root) {
    this.root = root;
  }

  /**
   * Prints the results. The class path holds only the benchmarks, the runtime and the processor.
   */
  static void main(String[] directory) throws IOException {
    CompileCost cost = new CompileCost(Path.of(directory[0], "compile-cost"));
    Results results = new Results();
    String processor = System.getProperty("java.class.path", "");
    String nothing = Files.createDirectories(cost.root.resolve("empty")).toString();
    List<String> plain = cost.write("Plain", 1000, PLAIN::formatted);
    inTurns(
        results,
        Map.of(
            "CompileCost.plainWithout", () -> cost.compile(plain, nothing),
            "CompileCost.plainWith", () -> cost.compile(plain, processor)));
    List<String> annotated = cost.write("Type", 1000, CompileCost::annotated);
    inTurns(
        results,
        Map.of(
            "CompileCost.annotated100", () -> cost.compile(annotated.subList(0, 100), processor),
            "CompileCost.annotated1000", () -> cost.compile(annotated, processor)));
    if (!Files.exists(cost.root.resolve("out/annotated/Type999Traits.class"))) {
      throw new IllegalStateException("The processor did not run");
    }
    System.out.print(results.toText());
  }

  private static String annotated(int number) {
    int record = (number - 1) / 3 * 3;
    return "package annotated; import dev.pmr4j.*; import dev.pmr4j.container.*;\n"
        + ANNOTATED.get(number % 3).formatted(number, number == 0 ? "String" : "Type" + record);
  }

  private static void inTurns(Results results, Map<String, Runnable> variants) {
    Map<String, long[]> times = new TreeMap<>();
    List<String> order = new ArrayList<>(variants.keySet());
    for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
      Collections.reverse(order);
      for (String name : order) {
        System.gc();
        long start = System.nanoTime();
        Objects.requireNonNull(variants.get(name)).run();
        if (turn >= 0) {
          times.computeIfAbsent(name, _ -> new long[TURNS])[turn] = System.nanoTime() - start;
        }
      }
    }
    times.forEach((name, all) -> results.put(name, Stopwatch.median(all)));
  }

  private List<String> write(String prefix, int count, IntFunction<String> source)
      throws IOException {
    List<String> files = new ArrayList<>();
    Path directory = Files.createDirectories(root.resolve("src"));
    for (int i = 0; i < count; i++) {
      files.add(
          Files.writeString(directory.resolve(prefix + i + ".java"), source.apply(i)).toString());
    }
    return files;
  }

  private void compile(List<String> files, String processorPath) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-cp",
                System.getProperty("java.class.path", ""),
                "--processor-path",
                processorPath,
                "-d",
                root.resolve("out").toString()));
    arguments.addAll(files);
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new))
        != 0) {
      throw new IllegalStateException("The made-up sources do not compile");
    }
  }
}
