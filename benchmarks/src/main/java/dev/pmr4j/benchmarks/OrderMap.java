package dev.pmr4j.benchmarks;

/** What the table benchmarks ask of a map of orders. */
interface OrderMap extends AutoCloseable {
  void put(long key, Order order);

  /** Reads every component of an order that is present, and returns its {@link Order#digest}. */
  long read(long key);

  @Override
  void close();

  /** Scatters the orders' numbers and repeats none, so that no table finds them in sequence. */
  static long keyOf(int number) {
    long key = (number + 1L) * 0xD1342543DE82EF95L;
    return key ^ key >>> 29;
  }

  default void write(int number, int version) {
    put(keyOf(number), Order.of(number, version));
  }

  default void fill(int entries, int version) {
    for (int number = 0; number < entries; number++) {
      write(number, version);
    }
  }

  default long digest(int entries) {
    long digest = 0;
    for (int number = 0; number < entries; number++) {
      digest = 31 * digest + read(keyOf(number));
    }
    return digest;
  }
}
