package dev.pmr4j.it.snapshot;

import dev.pmr4j.UsesAllocator;
import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Currency;
import java.util.Date;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TimeZone;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Records that between them have every stored type. The files of format 1 hold them. */
@SuppressWarnings({"ArrayRecordComponent", "NonApiType", "JdkObsolete"})
final class Model {
  private Model() {}

  enum Side {
    BUY,
    SELL
  }

  @UsesAllocator
  record Line(long sku, int quantity) {}

  @UsesAllocator
  record Order(long id, String symbol, Side side, List<Line> lines) {}

  static Order order(int id) {
    List<Line> lines = IntStream.range(0, id % 4).mapToObj(i -> new Line(id + i, i)).toList();
    String symbol = id % 3 == 0 ? "a symbol too long to be inline " + id : "S" + id;
    return new Order(id, symbol, Side.values()[id % 2], lines);
  }

  @UsesAllocator
  record Primitives(
      boolean z, byte b, short s, char c, int i, long j, float f, double d, Integer boxed) {}

  @UsesAllocator
  record Numbers(
      BigInteger big,
      BigDecimal decimal,
      MathContext context,
      BitSet bits,
      OptionalInt anInt,
      OptionalLong aLong,
      OptionalDouble aDouble,
      Number number) {}

  @UsesAllocator
  record Times(
      Instant instant,
      Duration duration,
      Period period,
      LocalDate day,
      LocalTime time,
      LocalDateTime local,
      OffsetTime offsetTime,
      OffsetDateTime offsetDateTime,
      ZonedDateTime zoned,
      ZoneId zone,
      ZoneOffset offset,
      Year year,
      YearMonth month,
      MonthDay birthday,
      Date date,
      TimeZone timeZone,
      FileTime modified) {}

  @UsesAllocator
  record Names(
      UUID uuid,
      URI uri,
      InetAddress address,
      Inet4Address v4,
      Inet6Address v6,
      InetSocketAddress socket,
      Path path,
      File file,
      Locale locale,
      Currency currency,
      Charset charset,
      Pattern pattern,
      Runtime.Version version,
      CharSequence text) {}

  @UsesAllocator
  record Vectors(
      boolean[] z,
      byte[] b,
      short[] s,
      char[] c,
      int[] i,
      long[] j,
      float[] f,
      double[] d,
      String[][] table,
      Line... lines) {}

  @UsesAllocator
  record Sequences(
      List<String> list,
      Collection<String> asList,
      Collection<String> asSet,
      Queue<Integer> queue,
      Deque<Integer> deque,
      ArrayList<? extends Line> arrayList,
      LinkedList<String> linkedList,
      ArrayDeque<Long> arrayDeque,
      Optional<List<String>> optional) {}

  @UsesAllocator
  record Keyed(
      Set<String> set,
      SequencedSet<Long> sequencedSet,
      HashSet<Line> hashSet,
      LinkedHashSet<String> linkedSet,
      TreeSet<String> ascending,
      SortedSet<String> descending,
      EnumSet<Side> sides,
      Map<String, List<Integer>> map,
      SequencedMap<String, Long> sequencedMap,
      HashMap<Long, Long> hashMap,
      LinkedHashMap<Side, String> linkedMap,
      NavigableMap<LocalDate, String> sortedMap,
      EnumMap<Side, Line> bySide) {}

  @UsesAllocator
  sealed interface Expr {}

  record Constant(double value) implements Expr {}

  record Sum(Expr left, Expr right) implements Expr {}

  enum Unknown implements Expr {
    X,
    Y
  }

  record Pair<A, B>(A first, B second) {}

  @UsesAllocator
  record Tree(Pair<String, Integer> label, Tree next, List<Tree> children) {}

  /** A key that its own code compares. */
  @UsesAllocator
  record Caseless(String text) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Caseless it && it.text.equalsIgnoreCase(text);
    }

    @Override
    public int hashCode() {
      return text.toLowerCase(Locale.ROOT).hashCode();
    }
  }
}
