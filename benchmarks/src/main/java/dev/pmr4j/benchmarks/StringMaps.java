package dev.pmr4j.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.MonotonicResource;
import java.io.IOException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.mapdb.DB;
import org.mapdb.DBMaker;
import org.mapdb.DataInput2;
import org.mapdb.DataOutput2;
import org.mapdb.Serializer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Fills a presized map with a million records by name. Every put and get makes its key from bytes,
 * as a parser would, so none has a cached hash. The time is for one put and one get.
 */
@OperationsPerInvocation(StringMaps.COUNT)
public class StringMaps extends Comparison {
  static final int COUNT = 1_000_000;

  private static final int KEY_LENGTH = 12;

  private final byte[] inserts = keys(IntStream.range(0, COUNT).toArray());
  private final byte[] lookups = keys(shuffled(COUNT));
  private final long sum = IntStream.range(0, COUNT).mapToLong(i -> Line.of(i, 0).price()).sum();
  private final MonotonicResource arena = new MonotonicResource();

  public StringMaps() {}

  private static byte[] keys(int[] numbers) {
    StringBuilder text = new StringBuilder();
    for (int number : numbers) {
      // An odd multiplier scatters the numbers and repeats none.
      text.append("key-").append(HexFormat.of().toHexDigits(number * 0x9E3779B1));
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  private long run(Map<String, Line> map) {
    for (int i = 0; i < COUNT; i++) {
      map.put(new String(inserts, i * KEY_LENGTH, KEY_LENGTH, ISO_8859_1), Line.of(i, 0));
    }
    long total = 0;
    for (int i = 0; i < COUNT; i++) {
      String key = new String(lookups, i * KEY_LENGTH, KEY_LENGTH, ISO_8859_1);
      total += Objects.requireNonNull(map.get(key)).price();
    }
    return expect(sum, total);
  }

  @Benchmark
  public long pmr() {
    arena.reset();
    var map = new PmrHashMap<>(TypeTraits.STRING, LineTraits.INSTANCE, Allocator.of(arena));
    map.ensureCapacity(COUNT);
    return run(map);
  }

  @Benchmark
  public long hashMap() {
    return run(HashMap.newHashMap(COUNT));
  }

  @Benchmark
  @Warmup(iterations = 1, time = 4)
  @Measurement(iterations = 2, time = 1)
  public long mapDb() {
    try (DB db =
        DBMaker.memoryDirectDB().concurrencyDisable().allocateStartSize(256L << 20).make()) {
      return run(
          db.hashMap("lines", Serializer.STRING_ASCII, new LineSerializer())
              .valueInline()
              .create());
    }
  }

  private static final class LineSerializer implements Serializer<Line> {
    @Override
    public void serialize(DataOutput2 out, Line line) throws IOException {
      out.writeInt(line.sku());
      out.writeInt(line.quantity());
      out.writeLong(line.price());
    }

    @Override
    public Line deserialize(DataInput2 in, int available) throws IOException {
      return new Line(in.readInt(), in.readInt(), in.readLong());
    }

    @Override
    public boolean isTrusted() {
      return true;
    }
  }
}
