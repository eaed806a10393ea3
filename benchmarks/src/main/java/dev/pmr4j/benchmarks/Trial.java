package dev.pmr4j.benchmarks;

import static dev.pmr4j.benchmarks.Contender.CONCURRENT_G1;
import static dev.pmr4j.benchmarks.Contender.CONCURRENT_ZGC;
import static dev.pmr4j.benchmarks.Contender.EHCACHE;
import static dev.pmr4j.benchmarks.Contender.HASH_MAP_G1;
import static dev.pmr4j.benchmarks.Contender.HASH_MAP_ZGC;
import static dev.pmr4j.benchmarks.Contender.PMR;
import static dev.pmr4j.benchmarks.Contender.PMR_CONCURRENT;
import static dev.pmr4j.benchmarks.Contender.PMR_CONCURRENT_IN_PLACE;
import static dev.pmr4j.benchmarks.Contender.PMR_IN_PLACE;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongBiFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;

/**
 * One side of a hash table or snapshot benchmark, which runs in a JVM of its own.
 *
 * @param measurement records its figures, and returns a digest on which all sides must agree
 */
record Trial(
    String work, String side, List<String> jvmOptions, ToLongFunction<Results> measurement) {
  /** Multiplies every count of entries and requests. */
  static final double SCALE = Double.parseDouble(System.getProperty("scale", "1"));

  /** The JVMs of a trial that {@link #isRepeated}. */
  static final int FORKS = 3;

  private static final Pattern REPEATED =
      Pattern.compile(
          "Tables\\.(service\\.(pmr|hashMap.*)|twoThreads\\..*)|Snapshots\\.(pmr|kryo)");

  private static final Duration TIME_LIMIT = Duration.ofSeconds((long) (150 * Math.max(1, SCALE)));

  /** Runs the trial of a name in this JVM, and prints its figures. */
  static void main(String[] name) {
    Trial trial =
        all().stream()
            .filter(each -> List.of(name).equals(List.of(each.name())))
            .findFirst()
            .orElseThrow(() -> Comparison.unknown(String.join(" ", name)));
    OtherWork.run();
    Results results = new Results();
    long digest = trial.measurement.applyAsLong(results);
    // A double holds 53 bits.
    results.put("digest", (digest ^ digest >>> 32) & (1L << 53) - 1);
    System.out.print(results.toText());
  }

  static int scaled(int count) {
    return Math.toIntExact(Math.round(count * SCALE));
  }

  static List<Trial> all() {
    List<Trial> trials = new ArrayList<>();
    for (Contender side : List.of(PMR, PMR_CONCURRENT, HASH_MAP_G1)) {
      trials.add(of("longestPut", side, TableGrowth.ENTRIES, TableGrowth::longestPut));
    }
    for (Contender side : List.of(PMR, PMR_CONCURRENT, HASH_MAP_G1)) {
      Trial trial = of("peakMemory", side, TableGrowth.ENTRIES, TableGrowth::peakMemory);
      trial.jvmOptions.addAll(TableGrowth.WEIGHING_OPTIONS);
      trials.add(trial);
    }
    trials.add(new Trial("serviceFloor", "none", Jvm.options("G1", 0), Service::measureFloor));
    for (Contender side :
        List.of(
            PMR,
            PMR_IN_PLACE,
            PMR_CONCURRENT,
            HASH_MAP_G1,
            HASH_MAP_ZGC,
            CONCURRENT_G1,
            CONCURRENT_ZGC,
            EHCACHE)) {
      trials.add(of("service", side, Service.ENTRIES, Service::measure));
    }
    for (String side : LongTables.SIDES) {
      List<String> options = LongTables.jvmOptions(side);
      trials.add(
          new Trial("longsPresized", side, options, r -> new LongTables(true).measure(side, r)));
      trials.add(
          new Trial("longsGrowing", side, options, r -> new LongTables(false).measure(side, r)));
    }
    for (Contender side :
        List.of(PMR_CONCURRENT, PMR_CONCURRENT_IN_PLACE, CONCURRENT_G1, EHCACHE)) {
      trials.add(of("twoThreads", side, TwoThreads.ENTRIES, TwoThreads::measure));
    }
    List<String> options = Jvm.options("G1", (long) (SCALE * (128 << 20)));
    for (String work : KeyOrders.WORKS) {
      trials.add(new Trial("order." + work, "both", options, r -> KeyOrders.measure(work, r)));
    }
    trials.add(new Trial("keys", "both", options, ChosenKeys::measure));
    trials.addAll(Restarts.trials());
    return trials;
  }

  private static Trial of(
      String work, Contender side, int entries, ToLongBiFunction<Contender, Results> measurement) {
    return new Trial(
        work, side.id, side.jvmOptions(entries), results -> measurement.applyAsLong(side, results));
  }

  String name() {
    return (work.equals(Restarts.WORK) ? "" : "Tables.") + work + "." + side;
  }

  /** Returns whether its figures are headlines, or vary much from one JVM to the next. */
  boolean isRepeated() {
    return REPEATED.matcher(name()).matches();
  }

  /**
   * Runs this in a new JVM, and returns its figures if it agrees with the sides that ran before.
   */
  Results fork(Results results) throws IOException, InterruptedException {
    System.out.println(name() + "  " + String.join(" ", jvmOptions));
    List<String> arguments = new ArrayList<>(jvmOptions);
    String classPath = System.getProperty("java.class.path", "");
    arguments.addAll(List.of("-Dscale=" + SCALE, "-cp", classPath, Trial.class.getName(), name()));
    Results own = new Results();
    own.addAll(Jvm.run(TIME_LIMIT, arguments));
    for (Trial other : all()) {
      double digest = results.get(other.name() + ".digest");
      if (other.work.equals(work) && !Double.isNaN(digest) && digest != own.get("digest")) {
        throw new IOException(name() + " computed another result than " + other.name());
      }
    }
    return own;
  }
}
