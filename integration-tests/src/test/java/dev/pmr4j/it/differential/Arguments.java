package dev.pmr4j.it.differential;

import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.AbstractMap.SimpleEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The arguments of one call on one side. Equal seeds give equal ones. */
final class Arguments {
  static final int SAMPLES = 24;

  /** What the functions among the arguments were given. */
  final List<Object> seen = new ArrayList<>();

  private final Random random;
  private final Element<?> element;
  private final Pair pair;
  private final Object target;
  private final int size;

  Arguments(long seed, Element<?> element, Pair pair, Object target) {
    this.random = new Random(seed);
    this.element = element;
    this.pair = pair;
    this.target = target;
    size = pair.jdk() instanceof Collection<?> collection ? collection.size() : 0;
  }

  Object[] of(Method method) {
    Object[] values = new Object[method.getParameterCount()];
    Arrays.setAll(
        values,
        i -> of(method, method.getParameterTypes()[i], method.getGenericParameterTypes()[i]));
    return values;
  }

  private Object of(Method method, Class<?> type, Type generic) {
    if (type == int.class) {
      return random.nextInt(size + 3) - 1;
    } else if (type == boolean.class) {
      return random.nextBoolean();
    } else if (method.getName().equals("equals")) {
      return lookalike();
    } else if (generic == Object.class && random.nextInt(8) == 0) {
      return random.nextBoolean() ? null : Thread.State.NEW;
    } else if (type == Object.class) {
      return item();
    }
    // Some of the JDK's views notice a null function only when they call it.
    boolean omitted = random.nextInt(16) == 0 && type != Comparator.class && size > 0;
    return omitted ? null : compound(method, type);
  }

  private Object compound(Method method, Class<?> type) {
    int salt = random.nextInt(SAMPLES);
    boolean mayRemove = method.getName().matches("compute.*|merge") && salt % 3 == 0;
    return switch (type.getSimpleName()) {
      case "Collection" -> collection();
      case "Map" -> map();
      case "Object[]" -> Collections.nCopies(random.nextInt(size + 3), "old").toArray();
      case "IntFunction" -> (IntFunction<Object[]>) Object[]::new;
      case "Comparator" ->
          salt % 2 == 0 ? element.order() : Comparator.comparingInt(it -> rank(it) % 3);
      case "Predicate" -> (Predicate<Object>) it -> (rank(it) + salt) % 3 == 0;
      case "Consumer" -> (Consumer<Object>) it -> seen.add(Pair.contents(it));
      case "BiConsumer" ->
          (BiConsumer<Object, Object>) (a, b) -> seen.add(Pair.contents(Arrays.asList(a, b)));
      case "UnaryOperator", "Function" ->
          (UnaryOperator<Object>) it -> mayRemove ? null : sample(rank(it) + salt);
      case "BiFunction" ->
          (BiFunction<Object, Object, Object>)
              (a, b) -> mayRemove ? null : sample(rank(a) + 2 * rank(b) + salt);
      default -> throw new AssertionError("No argument for " + method);
    };
  }

  private static int rank(Object value) {
    return Math.floorMod(String.valueOf(Pair.contents(value)).hashCode(), 1009);
  }

  private Object sample(int number) {
    return element.samples().apply(number % SAMPLES);
  }

  private Object item() {
    int number = random.nextInt(SAMPLES);
    return pair.ofEntries()
        ? new SimpleEntry<>(sample(number), sample(number + random.nextInt(2)))
        : sample(number);
  }

  @SuppressWarnings(
      "ReferenceEquality") // The two sides are equal, so only identity tells them apart.
  private Collection<?> collection() {
    if (random.nextInt(6) == 0) { // Ours may be given itself.
      return target == pair.ours() ? (Collection<?>) target : copyOf((Collection<?>) target);
    }
    List<Object> items = Stream.generate(this::item).limit(random.nextInt(7)).toList();
    return random.nextBoolean() ? items : Collections.unmodifiableCollection(items);
  }

  private static List<Object> copyOf(Collection<?> elements) {
    List<Object> copies = new ArrayList<>();
    for (Object next : elements) {
      copies.add(next instanceof Map.Entry<?, ?> entry ? new SimpleEntry<>(entry) : next);
    }
    return copies;
  }

  private Map<?, ?> map() {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = random.nextInt(5); i > 0; i--) {
      map.put(item(), item());
    }
    return map;
  }

  /** Returns an equal collection, map or entry, or one that differs a little. */
  private Object lookalike() {
    boolean differs = random.nextBoolean();
    if (pair.jdk() instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new HashMap<>(map);
      copy.putAll(differs ? map() : Map.of());
      return copy;
    }
    if (pair.jdk() instanceof Map.Entry<?, ?> entry) {
      return new SimpleEntry<>(entry.getKey(), differs ? item() : entry.getValue());
    }
    List<Object> copy = copyOf((Collection<?>) pair.jdk());
    if (differs && !copy.isEmpty()) {
      copy.set(random.nextInt(copy.size()), item());
    }
    return random.nextBoolean() ? copy : new HashSet<>(copy);
  }
}
