package dev.pmr4j.benchmarks;

import com.palantir.javapoet.JavaFile;
import dev.pmr4j.Allocator;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * Runs the measurements that a regular expression selects, and writes {@code results.tsv}, {@code
 * results.md} and {@code performance.svg}. Figures that it does not measure again are kept. Those
 * of another {@link Trial#SCALE} go to a directory of their own.
 */
final class Main {
  private Main() {}

  static void main(String[] args) throws Exception {
    if (args.length != 2) {
      throw new IllegalArgumentException("Expected a regular expression and an output directory");
    }
    Pattern selection = Pattern.compile(args[0]);
    Path directory =
        Files.createDirectories(Path.of(args[1], Trial.SCALE == 1 ? "" : "scale-" + Trial.SCALE));
    saveClassPath(Path.of(args[1], "classpath"));
    Path figures = directory.resolve("results.tsv");
    Results results = new Results();
    if (Files.exists(figures)) {
      results.addAll(Files.readString(figures));
    }

    runJmh(args[0], results);
    Files.writeString(figures, results.toText());
    if (selection.matcher("Scaling").find()) {
      measureContainerBytes(results);
    }
    if (selection.matcher("Footprint").find()) {
      measureFootprint(results);
    }
    if (selection.matcher("CompileCost").find()) {
      String classPath =
          classPathOf(
              Main.class,
              Allocator.class,
              Class.forName("dev.pmr4j.processor.UsesAllocatorProcessor"),
              JavaFile.class);
      results.addAll(
          fork("-Xms3g", "-Xmx3g", "-cp", classPath, CompileCost.class.getName(), args[1]));
    }

    List<String> failures = runTrials(selection, results, figures);

    Report report = new Report(results);
    Files.writeString(figures, results.toText());
    Files.writeString(directory.resolve("results.md"), report.toMarkdown());
    Files.writeString(directory.resolve("performance.svg"), Chart.toSvg(report.rows()));
    System.out.println("\n" + report.toMarkdown());
    if (!failures.isEmpty()) {
      throw new IllegalStateException(String.join("; ", failures));
    }
  }

  /** Writes an argument file, with which plain {@code java} can run the benchmarks again. */
  private static void saveClassPath(Path file) throws IOException {
    String classPath = System.getProperty("java.class.path", "");
    Files.writeString(file, "-cp \"" + classPath.replace("\\", "\\\\") + "\"\n");
  }

  /** Returns the failures. One of them costs no other trial's figures. */
  private static List<String> runTrials(Pattern selection, Results results, Path figures)
      throws IOException, InterruptedException {
    List<Trial> trials =
        Trial.all().stream().filter(trial -> selection.matcher(trial.name()).find()).toList();
    trials.forEach(trial -> results.removeAll(trial.name() + "."));
    List<String> failures = new ArrayList<>();
    Map<String, List<Results>> forks = new HashMap<>();
    for (int fork = 0; fork < Trial.FORKS; fork++) {
      for (Trial trial : fork == 0 ? trials : trials.stream().filter(Trial::isRepeated).toList()) {
        List<Results> own = forks.computeIfAbsent(trial.name(), _ -> new ArrayList<>());
        try {
          own.add(trial.fork(results));
          results.putMedians(trial.name() + ".", own);
        } catch (IOException e) {
          System.err.println(e);
          failures.add(e.toString());
        }
        Files.writeString(figures, results.toText());
      }
    }
    return failures;
  }

  private static void runJmh(String selection, Results results) throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(selection)
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true);
    try {
      for (RunResult run : new Runner(options.build()).run()) {
        String name = nameOf(run);
        results.put(name, run.getPrimaryResult().getScore());
        var forks =
            run.getBenchmarkResults().stream()
                .mapToDouble(fork -> fork.getPrimaryResult().getScore())
                .summaryStatistics();
        results.putRange(name, forks.getMin(), forks.getMax());
        Result<?> garbage = run.getSecondaryResults().get("gc.alloc.rate.norm");
        results.put(name + ".garbage", garbage == null ? Double.NaN : garbage.getScore());
      }
    } catch (NoBenchmarksException _) {
      System.out.println("No JMH benchmark matches " + selection);
    }
  }

  /** The class, the method and the parameters' values, joined by dots. */
  private static String nameOf(RunResult run) {
    var params = run.getParams();
    String method = params.getBenchmark().substring(Main.class.getPackageName().length() + 1);
    return Stream.concat(Stream.of(method), params.getParamsKeys().stream().map(params::getParam))
        .collect(Collectors.joining("."));
  }

  private static void measureContainerBytes(Results results) {
    for (String container : Scaling.CONTAINERS) {
      for (int size : List.of(Scaling.SMALL, Scaling.LARGE)) {
        results.put("Scaling.bytes." + container + "." + size, Scaling.bytes(container, size));
      }
    }
  }

  private static void measureFootprint(Results results) throws IOException, InterruptedException {
    String classPath = System.getProperty("java.class.path", "");
    String program = Footprint.class.getName();
    List<Results> forks = new ArrayList<>();
    for (int i = 0; i < Trial.FORKS; i++) {
      Results own = new Results();
      // Each gets the heap that its data needs.
      own.addAll(
          fork("-Xms4g", "-Xmx4g", "-XX:+AlwaysPreTouch", "-cp", classPath, program, "heap"));
      own.addAll(
          fork("-Xms64m", "-Xmx64m", "-XX:+AlwaysPreTouch", "-cp", classPath, program, "pmr"));
      Comparison.expect((long) own.get("Footprint.heap.sum"), (long) own.get("Footprint.pmr.sum"));
      forks.add(own);
    }
    results.putMedians("", forks);
  }

  private static String classPathOf(Class<?>... classes) throws URISyntaxException {
    List<String> entries = new ArrayList<>();
    for (Class<?> type : classes) {
      var source = Objects.requireNonNull(type.getProtectionDomain().getCodeSource());
      entries.add(Path.of(Objects.requireNonNull(source.getLocation()).toURI()).toString());
    }
    return String.join(File.pathSeparator, entries);
  }

  private static String fork(String... arguments) throws IOException, InterruptedException {
    return Jvm.run(Duration.ofHours(1), List.of(arguments));
  }
}
