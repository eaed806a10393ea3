package dev.pmr4j.it.types;

import dev.pmr4j.UsesAllocator;
import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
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
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Records in the shapes that brokers, databases, build tools and web services give theirs. */
@SuppressWarnings({"ArrayRecordComponent", "NonApiType", "JdkObsolete", "UnusedTypeParameter"})
final class Applications {
  private Applications() {}

  // Messaging
  record Partition(String topic, int number) {}

  record Header(String key, byte[] value) {}

  record Payload<K, V>(K key, V value) {}

  @UsesAllocator
  record Delivery(
      Partition from,
      long offset,
      Payload<String, byte[]> payload,
      Header[] headers,
      OptionalInt epoch) {}

  record Committed(long offset, String note, Optional<Integer> epoch) {}

  @UsesAllocator
  record GroupState(String id, Map<Partition, Committed> offsets, Collection<Member> members) {}

  record Member(UUID id, InetAddress host, Set<Partition> assigned) {}

  @UsesAllocator
  record QueueBinding(
      String exchange, String queue, boolean durable, Map<String, Object> arguments) {}

  // Search and databases
  sealed interface Query {}

  record Term(String field, Object value) implements Query {}

  record Between(String field, @Nullable Number low, @Nullable Number high) implements Query {}

  record AllOf(List<? extends Query> clauses) implements Query {}

  record Not(Query clause) implements Query {}

  enum Everything implements Query {
    INSTANCE
  }

  @UsesAllocator
  record Search(String[] indices, Query query, Duration timeout, Object[] after) {}

  @UsesAllocator
  record Hit(
      String id,
      float score,
      Map<String, Object> source,
      Map<String, String[]> highlights,
      float[] embedding) {}

  @UsesAllocator
  record Segment(
      String name,
      BitSet live,
      Map<String, String> diagnostics,
      Set<String> files,
      Runtime.Version writtenOn) {}

  sealed interface ColumnType {}

  enum Simple implements ColumnType {
    INTEGER,
    TEXT
  }

  record Decimal(int precision, int scale) implements ColumnType {}

  record Struct(LinkedHashMap<String, ColumnType> fields) implements ColumnType {}

  @UsesAllocator
  record Table(List<String> name, Struct columns, int[] primaryKey, OptionalLong rows) {}

  @UsesAllocator
  record Ring(
      NavigableMap<BigInteger, InetSocketAddress> tokens,
      HashMap<String, HashSet<InetAddress>> racks) {}

  @UsesAllocator
  record Migration(
      String version, Path script, Integer checksum, Date installedOn, boolean succeeded) {}

  // Web
  record MediaType(String type, String subtype, Charset charset) {}

  @UsesAllocator
  record Exchange(
      URI uri,
      TreeMap<String, List<String>> headers,
      MediaType accepts,
      List<Locale> languages,
      InetSocketAddress peer) {}

  @UsesAllocator
  record Problem(URI type, int status, String detail, Map<String, ?> extensions) {}

  @UsesAllocator
  record Route(Pattern path, EnumSet<Method> methods, int order, String... produces) {}

  enum Method {
    GET,
    PUT,
    POST
  }

  record Paged<T>(List<T> content, int number, long total) {}

  record Owner(String name, LocalDate born, Set<Pet> pets) {}

  record Pet(String name, Year adopted) {}

  @UsesAllocator
  record Owners(Paged<Owner> page, Map<String, URI> links) {}

  @UsesAllocator
  record Schema(
      String type,
      Map<String, Schema> properties,
      Schema items,
      List<Object> allowed,
      BigDecimal minimum) {}

  @UsesAllocator
  record Realm(
      String name,
      Map<String, Set<String>> roles,
      Locale locale,
      TimeZone zone,
      EnumMap<Method, Boolean> allowed) {}

  // Build tools and operations
  record Coordinates(String group, String name, String version) implements Comparable<Coordinates> {
    @Override
    public int compareTo(Coordinates other) {
      return toString().compareTo(other.toString());
    }
  }

  @UsesAllocator
  record Dependency(
      Coordinates id, File jar, SortedSet<Coordinates> excluded, ArrayList<Dependency> children) {}

  @UsesAllocator
  record FileState(
      Path path, FileTime modified, Set<PosixFilePermission> permissions, byte[] digest) {}

  @UsesAllocator
  record Revision(
      String id, String[] parents, ZonedDateTime authored, SequencedMap<Path, int[][]> hunks) {}

  @UsesAllocator
  record Coverage(String source, boolean[] probes, TreeMap<Integer, BitSet> branches) {}

  record Port(int number, Optional<String> name) {}

  record Container(String image, List<Port> ports, Map<String, BigDecimal> limits) {}

  @UsesAllocator
  record Pod(
      UUID uid, Map<String, String> labels, List<Container> containers, OffsetDateTime created) {}

  @UsesAllocator
  record Trigger(
      String cron,
      ZoneId zone,
      Set<DayOfWeek> days,
      LinkedList<Date> fired,
      long delay,
      TimeUnit unit) {}

  // Telemetry
  record SpanEvent(String name, long nanos, Map<String, Object> attributes) {}

  @UsesAllocator
  record Span(
      long traceHigh,
      long traceLow,
      OptionalLong parent,
      Queue<SpanEvent> events,
      String... tags) {}

  @UsesAllocator
  record Histogram(
      SortedMap<String, String> labels,
      double[] bounds,
      long[] counts,
      OptionalDouble max,
      ChronoUnit unit) {}

  // Workflows, identity and models
  record Id<T>(UUID value) {}

  interface Aggregate {}

  record Envelope<P>(Id<Aggregate> aggregate, long sequence, Instant at, P payload) {}

  sealed interface AccountEvent {}

  record Opened(String owner, Currency currency) implements AccountEvent {}

  record Renamed(Optional<String> before, String after) implements AccountEvent {}

  @UsesAllocator
  record History(Id<History> id, List<Envelope<? extends AccountEvent>> events) {}

  record Retry(int attempts, Duration first, double backoff, String[] fatal) {}

  @UsesAllocator
  record Activity(String id, Retry retry, Deque<Instant> heartbeats, Map<String, byte[]> memo) {}

  @UsesAllocator
  record Grant(
      String client,
      Set<URI> redirects,
      LinkedHashSet<String> scopes,
      Map<String, Object> claims) {}

  sealed interface Content {}

  record Text(String text) implements Content {}

  record ToolCall(String name, Map<String, Object> arguments) implements Content {}

  record Turn(String role, List<Content> content) {}

  @UsesAllocator
  record Chat(List<Turn> turns, Double temperature, Map<Integer, Float> bias, float[][] vectors) {}

  record Position(int line, int character) {}

  record Range(Position start, Position end) {}

  @UsesAllocator
  record Symbol(String name, Range range, URI document, Symbol[] children, Object data) {}

  record Peer(InetSocketAddress address, long matchIndex) {}

  @UsesAllocator
  record Quorum(
      OptionalInt leader, SortedMap<Integer, Peer> voters, SequencedSet<UUID> observers) {}

  // Commerce
  record Money(BigDecimal amount, Currency currency) {}

  record Item(String sku, Map<Locale, String> title, Money price) {}

  @UsesAllocator
  record Invoice(UUID id, YearMonth period, List<Item> items, Money total, RoundingMode rounding) {}

  record Resting(long id, long quantity) {}

  @UsesAllocator
  record Book(
      TreeMap<BigDecimal, ArrayDeque<Resting>> bids,
      TreeMap<BigDecimal, ArrayDeque<Resting>> asks) {}

  @UsesAllocator
  record Loan(
      Money principal, Period term, MonthDay due, NavigableMap<LocalDate, Money> schedule) {}

  @UsesAllocator
  record Region(String name, double[][][] rings, Map<String, Object> properties) {}
}
