package dev.pmr4j.benchmarks;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Kryo's side of {@link Restarts}: a {@code HashMap}, with a serializer written for the record. */
final class KryoOrders {
  private static final int BUFFER_BYTES = 1 << 20;

  private final Kryo kryo = new Kryo();
  private final Path file;
  private Map<?, ?> loaded = Map.of();

  private KryoOrders(Path file) {
    this.file = file;
    kryo.register(Order.class, new OrderSerializer());
    kryo.register(HashMap.class);
  }

  static long measure(Path directory, Results results) throws IOException {
    var side = new KryoOrders(directory.resolve("all"));
    Map<Long, Order> orders = new HashMap<>();
    for (int i = 0; i < Restarts.ENTRIES; i++) {
      orders.put(OrderMap.keyOf(i), Order.of(i, 0));
    }
    Usage.settle();
    results.put("firstSave", Stopwatch.median(1, () -> side.save(orders)));
    results.put("save", Stopwatch.median(5, () -> side.save(orders)));
    results.put("bytes", Files.size(side.file));
    orders.clear();
    long[] loads = new long[3];
    for (int i = 0; i < loads.length; i++) {
      side.loaded = Map.of();
      Usage.settle();
      loads[i] = Stopwatch.median(1, side::load);
    }
    results.put("load", Stopwatch.median(loads));
    return Restarts.lookUp(
        key -> side.loaded.get(key) instanceof Order it ? it.id() + it.symbol().length() : 0,
        results,
        "lookup");
  }

  private void save(Map<Long, Order> orders) throws IOException {
    try (var stream = new FileOutputStream(file.toFile());
        var output = new Output(stream, BUFFER_BYTES)) {
      kryo.writeObject(output, orders);
      output.flush();
      stream.getChannel().force(true);
    }
  }

  private void load() throws IOException {
    try (var input = new Input(Files.newInputStream(file), BUFFER_BYTES)) {
      loaded = kryo.readObject(input, HashMap.class);
    }
  }
}
