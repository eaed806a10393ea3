package dev.pmr4j.benchmarks;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Sets the results against their targets, as Markdown tables. */
final class Report {
  private static final List<String> ALLOCATOR_PEERS =
      List.of("NettyAdaptive", "NettyPooled", "Arrow", "ConfinedArena");

  private final Results results;

  /**
   * One of our times beside a peer's.
   *
   * @param target the least speed, as a multiple of the peer's; NaN if there is none
   */
  record Row(String work, double ours, String peer, double theirs, double target, String range) {
    double speed() {
      return theirs / ours;
    }
  }

  Report(Results results) {
    this.results = results;
  }

  /** The comparisons that have been measured. */
  List<Row> rows() {
    double none = Double.NaN;
    return Stream.of(
            blocks("PoolResource", "confined.PoolResource", "oneThread", 3),
            blocks("ConcurrentPoolResource", "oneThread.ConcurrentPoolResource", "oneThread", 1.5),
            blocks(
                "ConcurrentPoolResource, 2 threads",
                "twoThreads.ConcurrentPoolResource",
                "twoThreads",
                1.5),
            blocks("system()", "oneThread.system", "oneThread", 1.5),
            blocks("system(), 2 threads", "twoThreads.system", "twoThreads", 1.5),
            row(
                "Blocks, MonotonicResource",
                "Blocks.confined.",
                "MonotonicResource",
                List.of("SlicingAllocator"),
                1 / 1.15),
            row("Orders, in place", "Orders.", "inPlace", List.of("heap"), 1 / 2.2),
            row("Orders, in place", "Orders.", "inPlace", List.of("segment"), none),
            row("Orders, by cursors", "Orders.", "cursors", List.of("heap"), none),
            row("Orders, by value", "Orders.", "byValue", List.of("heap"), none),
            row("Scan, moveTo", "Scan.", "cursor", List.of("arrayList"), 2.5),
            row("Scan, moveTo", "Scan.", "cursor", List.of("segment"), 1 / 1.2),
            row("Scan, span", "Scan.", "span", List.of("arrayList"), 2.5),
            row("Scan, moveNext", "Scan.", "cursorMoveNext", List.of("arrayList"), 2.5),
            row("long map", "LongMaps.", "pmr", List.of("hashMap"), 2),
            row("long map", "LongMaps.", "pmr", List.of("fastutil"), 1 / 1.3),
            row("long map", "LongMaps.", "pmr", List.of("agrona"), none),
            row("String map", "StringMaps.", "pmr", List.of("mapDb"), 5),
            row("String map", "StringMaps.", "pmr", List.of("hashMap"), 1 / 1.5),
            row("Sorted map", "SortedMaps.", "pmr", List.of("treeMap"), 1))
        .filter(row -> !Double.isNaN(row.speed()))
        .toList();
  }

  private Row blocks(String resource, String ours, String threads, double target) {
    return beside(
        "Blocks, " + resource,
        "Blocks." + ours,
        "Blocks." + threads + ".",
        ALLOCATOR_PEERS,
        target);
  }

  private Row row(String work, String prefix, String ours, List<String> peers, double target) {
    return beside(work, prefix + ours, prefix, peers, target);
  }

  private Row beside(String work, String ours, String prefix, List<String> peers, double target) {
    String fastest =
        Collections.min(peers, Comparator.comparingDouble(p -> results.get(prefix + p)));
    String peer = prefix + fastest;
    return new Row(
        work,
        results.get(ours),
        capitalized(fastest),
        results.get(peer),
        target,
        results.range(peer, ours));
  }

  private static String capitalized(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  String toMarkdown() {
    StringBuilder text = new StringBuilder();
    if (!rows().isEmpty()) {
      addRows(text);
    }
    if (results.hasAny("Everyday.")) {
      addEveryday(text);
    }
    if (results.hasAny("KeptOrder.")) {
      addKeptOrder(text);
    }
    if (results.hasAny("Footprint.")) {
      addFootprint(text);
    }
    if (results.hasAny("Scaling.")) {
      addScaling(text);
    }
    if (results.hasAny("CompileCost.")) {
      addCompileCost(text);
    }
    return text + TableReport.toMarkdown(results) + Restarts.toMarkdown(results);
  }

  private void addRows(StringBuilder text) {
    header(text, "Work", "Peer", "pmr4j, ns", "Peer, ns", "Speed", "Range", "Target", "Met");
    for (Row row : rows()) {
      boolean targeted = !Double.isNaN(row.target());
      line(
          text,
          "| %s | %s | %.4g | %.4g | %.2f× | %s | %s | %s |",
          row.work(),
          row.peer(),
          row.ours(),
          row.theirs(),
          row.speed(),
          row.range(),
          targeted ? String.format(Locale.ROOT, "%.2f×", row.target()) : "",
          !targeted ? "" : row.speed() >= row.target() ? "yes" : "no");
    }
    line(
        text,
        "\nGarbage for one order: %.2f bytes in place, %.0f on the heap.",
        results.get("Orders.inPlace.garbage"),
        results.get("Orders.heap.garbage"));
  }

  private void addEveryday(StringBuilder text) {
    header(text, "Work", "Elements", "pmr4j, ns", "Heap, ns", "Time over the heap's", "Range");
    for (Chore chore : Chore.values()) {
      line(
          text,
          "| %s | %,d | %.4g | %.4g | %.2f | %s |",
          chore.title,
          chore.count,
          timeForOne(chore, Side.PMR),
          timeForOne(chore, Side.HEAP),
          ratio(chore),
          results.range(nameOf(chore, Side.PMR), nameOf(chore, Side.HEAP)));
    }
    List<Chore> chores = List.of(Chore.values());
    double mean =
        Math.exp(
            chores.stream().mapToDouble(chore -> Math.log(ratio(chore))).sum() / chores.size());
    Chore worst = Collections.max(chores, Comparator.comparingDouble(this::ratio));
    line(
        text,
        "\nThe geometric mean is %.2f, against a target of 1.5. The worst is %.2f, against 4: %s.",
        mean,
        ratio(worst),
        worst.title);
  }

  private double ratio(Chore chore) {
    return timeForOne(chore, Side.PMR) / timeForOne(chore, Side.HEAP);
  }

  private double timeForOne(Chore chore, Side side) {
    return results.get(nameOf(chore, side)) / chore.count;
  }

  private static String nameOf(Chore chore, Side side) {
    return "Everyday.round." + chore + "." + side;
  }

  private void addKeptOrder(StringBuilder text) {
    var table = new Table("Entries", "Store it, µs", "In order", "Find every key, µs", "In order");
    for (int size : List.of(KeptOrder.SMALL, KeptOrder.LARGE)) {
      table.add(
          (double) size,
          keptOrder("store", size, "unordered"),
          keptOrder("store", size, "dense"),
          keptOrder("find", size, "unordered"),
          keptOrder("find", size, "dense"));
    }
    text.append(table.toMarkdown());
  }

  private double keptOrder(String work, int size, String table) {
    return results.get("KeptOrder." + work + "." + size + "." + table) / 1e3;
  }

  private void addFootprint(StringBuilder text) {
    double heap = results.get("Footprint.heap.heapBytes");
    double ownHeap = results.get("Footprint.pmr.heapBytes");
    double total = ownHeap + results.get("Footprint.pmr.offHeapBytes");
    double pause = results.get("Footprint.heap.pause");
    double ownPause = results.get("Footprint.pmr.pause");
    header(text, "Ten million orders", "pmr4j", "Heap records", "Ratio");
    line(text, "| Heap, MB | %.1f | %.0f | |", ownHeap / 1e6, heap / 1e6);
    line(text, "| All memory, MB | %.0f | %.0f | %.2f |", total / 1e6, heap / 1e6, total / heap);
    line(
        text,
        "| Full collection, ms | %.1f | %.0f | %.0f times shorter (%s) |",
        ownPause / 1e6,
        pause / 1e6,
        pause / ownPause,
        results.range("Footprint.heap.pause", "Footprint.pmr.pause"));
    line(
        text,
        "\n"
            + "Releasing their %.0f chunks: %.1f ms; the same chunks without elements, %.1f ms; to"
            + " an upstream that keeps them, %.2f ms.",
        results.get("Footprint.pmr.chunks"),
        results.get("Footprint.pmr.release") / 1e6,
        results.get("Footprint.pmr.releaseOfPlainBytes") / 1e6,
        results.get("Footprint.pmr.releaseWithoutUnmapping") / 1e6);
  }

  private void addScaling(StringBuilder text) {
    text.append(
        "\n"
            + "| For each element | ns at 100,000 | ns at 1,000,000 | Bytes at 100,000 | Bytes at"
            + " 1,000,000 |\n"
            + "|---|--:|--:|--:|--:|\n");
    for (String container : Scaling.CONTAINERS) {
      text.append("| `").append(container).append("` |");
      for (String figure : List.of("fillAndRead", "bytes")) {
        for (int size : List.of(Scaling.SMALL, Scaling.LARGE)) {
          double each = results.get("Scaling." + figure + "." + container + "." + size) / size;
          text.append(String.format(Locale.ROOT, " %.1f |", each));
        }
      }
      text.append('\n');
    }
  }

  private void addCompileCost(StringBuilder text) {
    double small = results.get("CompileCost.annotated100");
    double large = results.get("CompileCost.annotated1000");
    double without = results.get("CompileCost.plainWithout");
    double with = results.get("CompileCost.plainWith");
    line(
        text,
        "\n100 annotated types compile in %.0f ms and 1,000 in %.0f ms: %.1f times as long.",
        small / 1e6,
        large / 1e6,
        large / small);
    line(
        text,
        "1,000 plain classes compile in %.0f ms, and in %.0f ms with the processor and plugin:"
            + " %+.1f%%.",
        without / 1e6,
        with / 1e6,
        100 * (with / without - 1));
  }

  private static void header(StringBuilder text, String... titles) {
    line(text, "\n| %s |\n|%s", String.join(" | ", titles), "---|".repeat(titles.length));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be this module's only use of it.
  private static void line(StringBuilder text, String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
