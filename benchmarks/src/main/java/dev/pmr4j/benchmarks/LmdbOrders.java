package dev.pmr4j.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.lmdbjava.Dbi;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.Env;
import org.lmdbjava.PutFlags;
import org.lmdbjava.Txn;

/**
 * LMDB's side of {@link Restarts}, at its best: integer keys, full pages, one read transaction, and
 * values that are read in place.
 */
final class LmdbOrders {
  private static final long MAP_BYTES_PER_ENTRY = 400;
  private static final int SYMBOL_LENGTH = 8;

  private record Keyed(long key, int number) {}

  private LmdbOrders() {}

  static String[] jvmOptions() {
    return new String[] {
      "--add-opens=java.base/java.nio=ALL-UNNAMED",
      "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
      "--enable-native-access=ALL-UNNAMED",
      "--sun-misc-unsafe-memory-access=allow"
    };
  }

  static long measure(Path directory, Results results) throws IOException {
    long mapSize = (1 << 20) + MAP_BYTES_PER_ENTRY * Restarts.ENTRIES;
    try (Env<ByteBuffer> env = Env.create().setMapSize(mapSize).open(directory.toFile())) {
      Dbi<ByteBuffer> orders = env.openDbi("orders", DbiFlags.MDB_CREATE, DbiFlags.MDB_INTEGERKEY);
      ByteBuffer key = ByteBuffer.allocateDirect(Long.BYTES).order(ByteOrder.nativeOrder());
      try (Txn<ByteBuffer> writing = env.txnWrite()) {
        ByteBuffer value = ByteBuffer.allocateDirect(256);
        for (Keyed next : inKeyOrder()) {
          encode(Order.of(next.number, 0), value.clear());
          orders.put(writing, key.putLong(0, next.key), value.flip(), PutFlags.MDB_APPEND);
        }
        writing.commit();
      }
      Usage.settle();
      try (Txn<ByteBuffer> reading = env.txnRead()) {
        return Restarts.lookUp(
            wanted -> {
              ByteBuffer order = orders.get(reading, key.putLong(0, wanted));
              return order.getLong(0) + order.get(SYMBOL_LENGTH);
            },
            results,
            "lookup");
      }
    }
  }

  private static List<Keyed> inKeyOrder() {
    return IntStream.range(0, Restarts.ENTRIES)
        .mapToObj(number -> new Keyed(OrderMap.keyOf(number), number))
        .sorted((one, other) -> Long.compareUnsigned(one.key, other.key))
        .toList();
  }

  private static void encode(Order order, ByteBuffer bytes) {
    byte[] symbol = order.symbol().getBytes(StandardCharsets.ISO_8859_1);
    bytes.putLong(order.id()).put((byte) symbol.length).put(symbol);
    for (Line line : order.lines()) {
      bytes.putInt(line.sku()).putInt(line.quantity()).putLong(line.price());
    }
  }
}
