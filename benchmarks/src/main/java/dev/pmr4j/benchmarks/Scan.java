package dev.pmr4j.benchmarks;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.container.PmrArrayList;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Reads two fields of each of a million records. The time is for one record. */
@OperationsPerInvocation(Scan.COUNT)
public class Scan extends Comparison {
  static final int COUNT = 1_000_000;

  private static final long LINE_BYTES = 16;

  private final List<Line> onHeap = new ArrayList<>(COUNT);
  private final PmrArrayList<Line> stored = new PmrArrayList<>(LineTraits.INSTANCE);
  private final MemorySegment raw;
  private final long sum;

  public Scan() {
    for (int i = 0; i < COUNT; i++) {
      onHeap.add(Line.of(i, i & 3));
    }
    stored.addAll(onHeap);
    raw = stored.asSegment();
    sum = onHeap.stream().mapToLong(line -> line.quantity() * line.price()).sum();
  }

  @Benchmark
  public long cursor() {
    var line = LineTraits.cursor(stored);
    long total = 0;
    for (int i = 0, count = line.listSize(); i < count; i++) {
      line.moveTo(i);
      total += line.quantity() * line.price();
    }
    return expect(sum, total);
  }

  @Benchmark
  public long cursorMoveNext() {
    long total = 0;
    for (var line = LineTraits.cursor(stored); line.moveNext(); ) {
      total += line.quantity() * line.price();
    }
    return expect(sum, total);
  }

  @Benchmark
  public long span() {
    var lines = LineTraits.span(stored);
    long total = 0;
    for (int i = 0; i < lines.size(); i++) {
      total += lines.quantity(i) * lines.price(i);
    }
    return expect(sum, total);
  }

  @Benchmark
  public long arrayList() {
    long total = 0;
    for (Line line : onHeap) {
      total += line.quantity() * line.price();
    }
    return expect(sum, total);
  }

  @Benchmark
  public long segment() {
    MemorySegment lines = raw;
    long total = 0;
    for (int i = 0, count = (int) (lines.byteSize() / LINE_BYTES); i < count; i++) {
      long at = i * LINE_BYTES;
      total += lines.get(JAVA_INT_UNALIGNED, at + 4) * lines.get(JAVA_LONG_UNALIGNED, at + 8);
    }
    return expect(sum, total);
  }
}
