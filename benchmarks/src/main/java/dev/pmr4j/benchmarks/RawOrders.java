package dev.pmr4j.benchmarks;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * The orders as hand-written segment code, with the same sizes but no growth, null or stale check.
 * It shows how much of the library's time is the price of segments, and how much is its own.
 *
 * <pre>
 * order:  | id | symbol | its length | unused | offset of lines | count | unused |  (8 bytes each)
 * </pre>
 */
final class RawOrders {
  private static final long ORDER_BYTES = 56;
  private static final long LINE_BYTES = 16;

  private final int count;
  private final MemorySegment memory;

  RawOrders(int count) {
    this.count = count;
    memory = Arena.ofAuto().allocate(count * (ORDER_BYTES + Order.LINES * LINE_BYTES));
  }

  void build() {
    long line = count * ORDER_BYTES;
    for (int i = 0; i < count; i++) {
      long order = i * ORDER_BYTES;
      String symbol = Order.symbolOf(i);
      memory.set(JAVA_LONG_UNALIGNED, order, i);
      memory.set(JAVA_LONG_UNALIGNED, order + 8, pack(symbol));
      memory.set(JAVA_LONG_UNALIGNED, order + 16, symbol.length());
      memory.set(JAVA_LONG_UNALIGNED, order + 32, line);
      memory.set(JAVA_LONG_UNALIGNED, order + 40, Order.LINES);
      for (int j = 0; j < Order.LINES; j++, line += LINE_BYTES) {
        memory.set(JAVA_INT_UNALIGNED, line, i + j);
        memory.set(JAVA_INT_UNALIGNED, line + 4, j + 1);
        memory.set(JAVA_LONG_UNALIGNED, line + 8, 100L + i);
      }
    }
  }

  private static long pack(String symbol) {
    long word = 0;
    for (int i = 0; i < symbol.length(); i++) {
      word = word << 8 | symbol.charAt(i);
    }
    return word;
  }

  long sum() {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      long order = i * ORDER_BYTES;
      sum += memory.get(JAVA_LONG_UNALIGNED, order) + memory.get(JAVA_LONG_UNALIGNED, order + 16);
      long first = memory.get(JAVA_LONG_UNALIGNED, order + 32);
      int lines = (int) memory.get(JAVA_LONG_UNALIGNED, order + 40);
      for (int j = 0; j < lines; j++) {
        long line = first + j * LINE_BYTES;
        sum += memory.get(JAVA_INT_UNALIGNED, line + 4) * memory.get(JAVA_LONG_UNALIGNED, line + 8);
      }
    }
    return sum;
  }
}
