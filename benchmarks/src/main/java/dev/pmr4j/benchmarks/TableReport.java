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

import java.util.ArrayList;
import java.util.List;

/** Sets the hash table benchmarks against their targets. What was not measured is left out. */
final class TableReport {
  private final Results results;
  private final Table targets =
      new Table(
          "Work", "pmr4j's side", "Peer", "pmr4j", "Peer's", "Ratio", "Range", "At most", "Met");

  private TableReport(Results results) {
    this.results = results;
  }

  static String toMarkdown(Results results) {
    TableReport report = new TableReport(results);
    report.compareGrowth();
    report.compareService();
    report.compareSpeed();
    report.compareKeys();
    return report.targets.toMarkdown()
        + report.service("growing")
        + report.service("steady")
        + report.longestPuts()
        + report.memory()
        + report.kernelShares();
  }

  private void compareGrowth() {
    for (Contender ours : List.of(PMR, PMR_CONCURRENT)) {
      compare("Longest put, ms", "longestPut", "longest", 1e6, ours, HASH_MAP_G1, 0.1);
      compare("Peak bytes for each entry", "peakMemory", "bytes", 1, ours, HASH_MAP_G1, 0.75);
    }
  }

  private void compareService() {
    for (Contender ours : List.of(PMR, PMR_IN_PLACE, PMR_CONCURRENT)) {
      for (Contender peer :
          ours == PMR_CONCURRENT
              ? List.of(CONCURRENT_G1, CONCURRENT_ZGC)
              : List.of(HASH_MAP_G1, HASH_MAP_ZGC)) {
        compare("Steady 99.9th percentile, µs", "service", "steady.p99.9", 1e3, ours, peer, 1);
        compare("Steady processor time, s", "service", "steady.work", 1e9, ours, peer, 1);
      }
    }
  }

  private void compareSpeed() {
    for (String sizing : List.of("Presized", "Growing")) {
      for (String pages : List.of("Touched", "Fresh")) {
        add(
            sizing + " long map, ns",
            pages + " pages",
            name("longs" + sizing, "pmr" + pages, "time"),
            "fastutil",
            name("longs" + sizing, "fastutil", "time"),
            1,
            1.3);
      }
    }
    for (int writes : TwoThreads.WRITE_PERCENTAGES) {
      String title = "2 threads, " + writes + "% writes, ns";
      for (Contender ours : List.of(PMR_CONCURRENT, PMR_CONCURRENT_IN_PLACE)) {
        compare(title, "twoThreads", writes + ".time", 1, ours, EHCACHE, 1 / 3.0);
        compare(title, "twoThreads", writes + ".time", 1, ours, CONCURRENT_G1, 1.5);
      }
    }
  }

  private void compareKeys() {
    for (String work : KeyOrders.WORKS) {
      for (String values : KeyOrders.VALUES) {
        add(
            "`" + work + "` of " + values + ", ms",
            "Iteration order",
            name("order." + work, "both", values + ".suspect"),
            "Shuffled",
            name("order." + work, "both", values + ".control"),
            1e6,
            2);
      }
    }
    for (String family : ChosenKeys.FAMILIES) {
      add(
          "Keys `" + family + "`, ms",
          "Chosen",
          name("keys", "both", family + ".suspect"),
          "Random",
          name("keys", "both", family + ".control"),
          1e6,
          2);
    }
  }

  private void compare(
      String title,
      String work,
      String figure,
      double unit,
      Contender ours,
      Contender peer,
      double most) {
    add(
        title,
        ours.title,
        name(work, ours.id, figure),
        peer.title,
        name(work, peer.id, figure),
        unit,
        most);
  }

  private void add(
      String title,
      String side,
      String figure,
      String peer,
      String peersFigure,
      double unit,
      double most) {
    double ours = results.get(figure) / unit;
    double theirs = results.get(peersFigure) / unit;
    double ratio = ours / theirs;
    String range = results.range(figure, peersFigure);
    targets.add(title, side, peer, ours, theirs, ratio, range, most, ratio <= most ? "yes" : "no");
  }

  private String service(String phase) {
    Table table =
        new Table(
            "Service, " + phase,
            "Median, µs",
            "99%",
            "99.9%",
            "99.99%",
            "Maximum",
            "Processor, ns a request",
            "In the kernel, %",
            "Collector's pauses",
            "Paused, ms");
    for (Contender side : Contender.values()) {
      table.addRow(serviceRow(side.title, "service", side.id, phase + "."));
    }
    table.addRow(serviceRow("Empty requests", "serviceFloor", "none", phase + "."));
    return table.toMarkdown();
  }

  private List<Object> serviceRow(String title, String work, String side, String phase) {
    List<Object> cells = new ArrayList<>(List.of(title));
    Service.PERCENTILES.forEach(each -> cells.add(get(work, side, phase + "p" + each) / 1e3));
    double processor = get(work, side, phase + "work");
    cells.add(processor / get(work, side, phase + "requests"));
    cells.add(100 * get(work, side, phase + "kernel") / processor);
    cells.add(get(work, side, phase + "pauses"));
    cells.add(get(work, side, phase + "paused") / 1e6);
    return cells;
  }

  private String longestPuts() {
    Table table =
        new Table(
            "Growing flat out",
            "Longest put, ms",
            "Its collector pauses, ms",
            "Its page faults",
            "All puts, s",
            "All page faults",
            "In the kernel, s");
    for (Contender side : Contender.values()) {
      table.add(
          side.title,
          get("longestPut", side.id, "longest") / 1e6,
          get("longestPut", side.id, "longest.paused") / 1e6,
          get("longestPut", side.id, "longest.faults"),
          get("longestPut", side.id, "time") / 1e9,
          get("longestPut", side.id, "faults"),
          get("longestPut", side.id, "kernel") / 1e9);
    }
    return table.toMarkdown();
  }

  private String memory() {
    Table peaks =
        new Table("Peak bytes for each entry", "Compared", "At size", "At the largest size");
    Table service = new Table("Service's memory", "Peak resident, MB", "Of which heap, MB");
    for (Contender side : Contender.values()) {
      peaks.add(
          side.title,
          get("peakMemory", side.id, "bytes"),
          get("peakMemory", side.id, "size"),
          get("peakMemory", side.id, "lastBytes"));
      service.add(
          side.title,
          get("service", side.id, "resident") / 1e6,
          get("service", side.id, "heap") / 1e6);
    }
    return peaks.toMarkdown() + service.toMarkdown();
  }

  private String kernelShares() {
    Table table = new Table("Work", "Side", "Page faults", "Processor time in the kernel, %");
    for (String work : List.of("longsPresized", "longsGrowing")) {
      LongTables.SIDES.forEach(side -> addKernelShare(table, work, side, ""));
    }
    for (int writes : TwoThreads.WRITE_PERCENTAGES) {
      for (Contender side : Contender.values()) {
        addKernelShare(table, "twoThreads", side.id, writes + ".");
      }
    }
    return table.toMarkdown();
  }

  private void addKernelShare(Table table, String work, String side, String part) {
    double share = get(work, side, part + "kernel") / get(work, side, part + "processor");
    String title = part.isEmpty() ? work : work + ", " + part.replace(".", "% writes");
    table.add(title, side, get(work, side, part + "faults"), 100 * share);
  }

  private double get(String work, String side, String figure) {
    return results.get(name(work, side, figure));
  }

  private static String name(String work, String side, String figure) {
    return "Tables." + work + "." + side + "." + figure;
  }
}
