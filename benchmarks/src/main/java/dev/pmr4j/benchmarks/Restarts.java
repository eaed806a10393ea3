package dev.pmr4j.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;

/** Saves a map of orders, opens it again and searches it, beside Kryo and LMDB. */
final class Restarts {
  static final String WORK = "Snapshots";
  static final int ENTRIES = Trial.scaled(5_000_000);

  private static final int LOOKUPS = Trial.scaled(2_000_000);
  private static final int ROUNDS = 5;

  /** One side, which keeps its files in a directory. */
  interface Subject {
    long measure(Path directory, Results results) throws IOException;
  }

  private Restarts() {}

  static List<Trial> trials() {
    return List.of(
        trial("pmr", Jvm.options("G1", 0), SnapshotOrders::measure),
        trial("kryo", Jvm.options("G1", 800L * ENTRIES), KryoOrders::measure),
        trial(
            "lmdb",
            Jvm.options("G1", 80L * ENTRIES, LmdbOrders.jvmOptions()),
            LmdbOrders::measure));
  }

  private static Trial trial(String side, List<String> options, Subject subject) {
    return new Trial(WORK, side, options, results -> inTemporaryDirectory(subject, results));
  }

  private static long inTemporaryDirectory(Subject subject, Results results) {
    try {
      Path directory = Files.createTempDirectory("orders");
      try {
        return subject.measure(directory, results);
      } finally {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
          for (Path file : files) {
            Files.delete(file);
          }
        }
        Files.delete(directory);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Records the time to read an order's id and its symbol's length, and returns their sum. */
  static long lookUp(LongUnaryOperator read, Results results, String name) throws IOException {
    var random = new SplittableRandom(1);
    long[] sum = new long[1];
    long round =
        Stopwatch.median(
            ROUNDS,
            () -> {
              for (int i = 0; i < LOOKUPS; i++) {
                sum[0] += read.applyAsLong(OrderMap.keyOf(random.nextInt(ENTRIES)));
              }
            });
    results.put(name, (double) round / LOOKUPS);
    return sum[0];
  }

  static String toMarkdown(Results results) {
    record Row(
        String work, String figure, String peer, String peersFigure, double unit, String target) {}
    var table =
        new Table("Work", "pmr4j", "Peer", "Peer's", "Peer's over pmr4j's", "Range", "At least");
    String load = "Kryo's load";
    for (Row row :
        List.of(
            new Row("Open unverified and read one, ms", "open", load, "kryo.load", 1e6, "1,000"),
            new Row("The same, ms", "open", "A tenth of the size", "pmr.openTenth", 1e6, "1"),
            new Row("The same, first in its JVM, ms", "firstOpen", load, "kryo.load", 1e6, ""),
            new Row("Open verified, ms", "verify", load, "kryo.load", 1e6, "10"),
            new Row("Save and force, ms", "save", "Kryo", "kryo.save", 1e6, "1"),
            new Row("The same, the first time, ms", "firstSave", "Kryo", "kryo.firstSave", 1e6, ""),
            new Row("File, MB", "bytes", "Kryo", "kryo.bytes", 1e6, ""),
            new Row("Look up, ns", "lookup", "LMDB", "lmdb.lookup", 1, "2"),
            new Row("The same, ns", "lookup", "The live map", "pmr.liveLookup", 1, "0.83"))) {
      String figure = WORK + ".pmr." + row.figure;
      String peersFigure = WORK + "." + row.peersFigure;
      double ours = results.get(figure) / row.unit;
      double theirs = results.get(peersFigure) / row.unit;
      String range = results.range(peersFigure, figure);
      table.add(row.work, ours, row.peer, theirs, theirs / ours, range, row.target);
    }
    return table.toMarkdown();
  }
}
