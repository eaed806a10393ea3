package dev.pmr4j.it.types;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedTypeVariable;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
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
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Currency;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SequencedSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes a random value of any stored type, from its declaration alone. */
@SuppressWarnings({"JdkObsolete", "JavaUtilDate"}) // Those types are stored too.
final class Samples {
  /** The JDK's classes that have no parts. */
  static final Map<Class<?>, Function<Random, Object>> VALUES = new LinkedHashMap<>();

  static {
    add(Boolean.class, Random::nextBoolean);
    add(Byte.class, r -> (byte) r.nextInt());
    add(Short.class, r -> (short) r.nextInt());
    add(Character.class, r -> (char) r.nextInt());
    add(Integer.class, Random::nextInt);
    add(Long.class, Random::nextLong);
    add(Float.class, Random::nextFloat);
    add(Double.class, Random::nextGaussian);
    add(String.class, Samples::text);
    add(CharSequence.class, Samples::text);
    add(UUID.class, r -> new UUID(r.nextLong(), r.nextLong()));
    add(BigInteger.class, r -> new BigInteger(200, r));
    add(BigDecimal.class, r -> BigDecimal.valueOf(r.nextLong(), r.nextInt(5)));
    add(MathContext.class, r -> new MathContext(r.nextInt(40)));
    add(Number.class, r -> List.of(1, 2L, 0.5, BigDecimal.TEN).get(r.nextInt(4)));
    add(Instant.class, r -> time(r).toInstant());
    add(Duration.class, r -> Duration.ofNanos(r.nextLong()));
    add(Period.class, r -> Period.ofDays(r.nextInt()));
    add(LocalDate.class, r -> time(r).toLocalDate());
    add(LocalTime.class, r -> time(r).toLocalTime());
    add(LocalDateTime.class, r -> time(r).toLocalDateTime());
    add(OffsetTime.class, r -> time(r).toOffsetDateTime().toOffsetTime());
    add(OffsetDateTime.class, r -> time(r).toOffsetDateTime());
    add(ZonedDateTime.class, Samples::time);
    add(ZoneId.class, r -> time(r).getZone());
    add(ZoneOffset.class, r -> time(r).getOffset());
    add(Year.class, r -> Year.from(time(r)));
    add(YearMonth.class, r -> YearMonth.from(time(r)));
    add(MonthDay.class, r -> MonthDay.from(time(r)));
    add(Date.class, r -> new Date(r.nextInt() * 1000L));
    add(TimeZone.class, r -> TimeZone.getTimeZone(time(r).getZone()));
    add(FileTime.class, r -> FileTime.from(time(r).toInstant()));
    add(URI.class, r -> URI.create("https://example.org/items/" + r.nextInt(99)));
    add(InetAddress.class, r -> InetAddress.ofLiteral("192.0.2." + r.nextInt(99)));
    add(Inet4Address.class, r -> Inet4Address.ofLiteral("192.0.2." + r.nextInt(99)));
    add(Inet6Address.class, r -> Inet6Address.ofLiteral("2001:db8::" + r.nextInt(99)));
    add(
        InetSocketAddress.class,
        r -> InetSocketAddress.createUnresolved("example.org", r.nextInt(99)));
    add(Path.class, r -> Path.of("reports", "of-the-quarter-" + r.nextInt(99)));
    add(File.class, r -> new File("reports", "of-the-quarter-" + r.nextInt(99)));
    add(Charset.class, r -> r.nextBoolean() ? UTF_8 : UTF_16);
    add(Locale.class, r -> r.nextBoolean() ? Locale.CANADA_FRENCH : Locale.JAPAN);
    add(Currency.class, r -> Currency.getInstance(r.nextBoolean() ? "EUR" : "JPY"));
    add(BitSet.class, r -> BitSet.valueOf(r.longs(r.nextInt(4)).toArray()));
    add(OptionalInt.class, r -> r.ints(r.nextInt(2)).findFirst());
    add(OptionalLong.class, r -> r.longs(r.nextInt(2)).findFirst());
    add(OptionalDouble.class, r -> r.doubles(r.nextInt(2)).findFirst());
    add(Pattern.class, r -> Pattern.compile("a{" + r.nextInt(99) + "}"));
    add(Runtime.Version.class, r -> Runtime.Version.parse("25.0." + r.nextInt(1, 9)));
    add(Object.class, Samples::json);
  }

  private final Random random;
  private final boolean nullComponents;

  /** A type, with what its variables stand for. */
  private record Use(AnnotatedType type, Map<Type, Use> variables) {
    /** Follows variables and wildcards to a class or an array. */
    Use resolved() {
      return switch (type) {
        case AnnotatedTypeVariable variable -> variables.get(variable.getType()).resolved();
        case AnnotatedWildcardType any -> part(any.getAnnotatedUpperBounds()[0]).resolved();
        default -> this;
      };
    }

    Use part(AnnotatedType part) {
      return new Use(part, variables);
    }

    List<Use> arguments() {
      return type instanceof AnnotatedParameterizedType generic
          ? Arrays.stream(generic.getAnnotatedActualTypeArguments()).map(this::part).toList()
          : List.of();
    }

    Use element() {
      return part(((AnnotatedArrayType) type).getAnnotatedGenericComponentType());
    }

    Class<?> erasure() {
      Use use = resolved();
      return switch (use.type.getType()) {
        case Class<?> plain -> plain;
        case ParameterizedType generic -> (Class<?>) generic.getRawType();
        default -> use.element().erasure().arrayType();
      };
    }
  }

  Samples(Random random, boolean nullComponents) {
    this.random = random;
    this.nullComponents = nullComponents;
  }

  private static void add(Class<?> type, Function<Random, Object> sample) {
    VALUES.put(type, sample);
  }

  private static String text(Random random) {
    return (random.nextBoolean() ? "short " : "too long to be kept inline ") + random.nextInt(99);
  }

  private static ZonedDateTime time(Random random) {
    ZoneId zone = ZoneId.of(random.nextBoolean() ? "Europe/Paris" : "Asia/Tokyo");
    return Instant.ofEpochSecond(random.nextInt(), random.nextInt(1000)).atZone(zone);
  }

  private static Object json(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> random.nextInt();
      case 1 -> Arrays.asList(random.nextBoolean(), null, json(random));
      case 2 -> Map.of(text(random), json(random));
      default -> text(random);
    };
  }

  Object record(Class<?> type) {
    return record(type, List.of(), 5);
  }

  private Object record(Class<?> type, List<Use> arguments, int depth) {
    Map<Type, Use> variables = new HashMap<>();
    for (int i = 0; i < type.getTypeParameters().length; i++) {
      variables.put(type.getTypeParameters()[i], arguments.get(i));
    }
    RecordComponent[] components = type.getRecordComponents();
    Object[] values = new Object[components.length];
    for (int i = 0; i < values.length; i++) {
      Use use = new Use(components[i].getAnnotatedType(), variables);
      boolean isNull = depth <= 0 || (nullComponents && random.nextInt(10) == 0);
      values[i] = isNull && !components[i].getType().isPrimitive() ? null : value(use, depth - 1);
    }
    try {
      Constructor<?> canonical =
          type.getDeclaredConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
      canonical.setAccessible(true);
      return canonical.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.getName(), e);
    }
  }

  private Object value(Use declared, int depth) {
    Use use = declared.resolved();
    Class<?> type = use.erasure();
    if (type.isPrimitive()) {
      return VALUES.get(Array.get(Array.newInstance(type, 1), 0).getClass()).apply(random);
    } else if (VALUES.containsKey(type)) {
      return VALUES.get(type).apply(random);
    } else if (type.isArray()) {
      return array(use.element(), depth);
    } else if (type == Optional.class) {
      return Optional.ofNullable(
          random.nextInt(4) == 0 ? null : value(use.arguments().getFirst(), depth));
    } else if (Map.class.isAssignableFrom(type)) {
      return map(type, use.arguments(), depth);
    } else if (Collection.class.isAssignableFrom(type)) {
      return collection(type, use.arguments().getFirst(), depth);
    }
    while (type.isInterface()) {
      type = pick(type.getPermittedSubclasses());
    }
    return type.isEnum() ? pick(type.getEnumConstants()) : record(type, use.arguments(), depth);
  }

  private <T> T pick(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Now and then it is large enough for a hash table's index. */
  private int size(int depth) {
    return depth <= 0 ? 0 : depth >= 4 && random.nextInt(12) == 0 ? 10 : random.nextInt(4);
  }

  private Object element(Use use, int depth) {
    boolean mayBeNull = use.resolved().type.isAnnotationPresent(Nullable.class);
    return mayBeNull && random.nextInt(3) == 0 ? null : value(use, depth - 1);
  }

  private Object array(Use element, int depth) {
    Object array = Array.newInstance(element.erasure(), size(depth));
    for (int i = 0; i < Array.getLength(array); i++) {
      if (element.erasure().isPrimitive() || random.nextInt(4) != 0) {
        Array.set(array, i, value(element, depth - 1));
      }
    }
    return array;
  }

  /** Keys count by their contents, which tell more arrays and deques alike than their equals. */
  private List<Object> keys(Use key, int depth) {
    Map<String, Object> distinct = new LinkedHashMap<>();
    for (int i = size(depth); i > 0; i--) {
      Object next = element(key, depth);
      distinct.putIfAbsent(Dump.inAnyOrder(next), next);
    }
    return new ArrayList<>(distinct.values());
  }

  @SuppressWarnings("unchecked") // Only comparable types are sorted.
  private Comparator<Object> order() {
    return random.nextBoolean() ? null : Collections.reverseOrder();
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // The enum is known only at run time.
  private Object collection(Class<?> type, Use element, int depth) {
    boolean isSet =
        Set.class.isAssignableFrom(type)
            || (type.isAssignableFrom(SequencedSet.class) && random.nextBoolean());
    Collection<Object> made;
    if (type == EnumSet.class) {
      made = EnumSet.noneOf((Class) element.erasure());
    } else if (SortedSet.class.isAssignableFrom(type)) {
      made = new TreeSet<>(order());
    } else if (isSet) {
      made = new LinkedHashSet<>();
    } else if (type.isAssignableFrom(ArrayList.class)) {
      made = new ArrayList<>();
    } else {
      boolean mayHoldNull = element.resolved().type.isAnnotationPresent(Nullable.class);
      boolean isLinked =
          type == LinkedList.class || (type.isInterface() && (mayHoldNull || random.nextBoolean()));
      made = isLinked ? new LinkedList<>() : new ArrayDeque<>();
    }
    if (isSet) {
      made.addAll(keys(element, depth));
    }
    for (int i = isSet ? 0 : size(depth); i > 0; i--) {
      made.add(element(element, depth));
    }
    return type == Set.class ? Collections.unmodifiableSet((Set<Object>) made) : made;
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // The enum is known only at run time.
  private Object map(Class<?> type, List<Use> arguments, int depth) {
    Map<Object, Object> made =
        type == EnumMap.class
            ? new EnumMap(arguments.getFirst().erasure())
            : SortedMap.class.isAssignableFrom(type)
                ? new TreeMap<>(order())
                : new LinkedHashMap<>();
    keys(arguments.getFirst(), depth)
        .forEach(key -> made.put(key, element(arguments.getLast(), depth)));
    return type == Map.class ? Collections.unmodifiableMap(made) : made;
  }
}
