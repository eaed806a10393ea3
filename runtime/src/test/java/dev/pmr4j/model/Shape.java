package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrString;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SequencedCollection;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A random nesting of containers, with the {@code java.util} collections that model it.
 *
 * @param kind the outermost container, or null for a plain string
 */
@SuppressWarnings("unchecked") // A value's class follows from its kind.
record Shape(Kind kind, Shape element) {
  private static final Shape LEAF = new Shape(null, null);
  private static final List<Kind> BRANCHES =
      List.of(
          Kind.ARRAY_LIST,
          Kind.LINKED_LIST,
          Kind.DEQUE,
          Kind.HASH_MAP,
          Kind.LINKED_HASH_MAP,
          Kind.TREE_MAP);
  private static final List<Kind> TWIGS =
      Kind.nestable().filter(kind -> kind != Kind.PRIORITY_QUEUE).toList();

  static Shape random(int depth, Random random) {
    return depth == 1
        ? new Shape(pick(TWIGS, random), LEAF)
        : new Shape(pick(BRANCHES, random), random(depth - 1, random));
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  TypeTraits<?> traits() {
    return kind == null ? TypeTraits.STRING : kind.traits(element.traits());
  }

  /** Returns a new model value. */
  Object sample(Random random) {
    if (kind == null || kind == Kind.STRING) {
      return copy(word(random));
    }
    Object value = empty();
    for (int i = random.nextInt(4); i > 0; i--) {
      if (value instanceof Map<?, ?> map) {
        ((Map<Object, Object>) map).put(word(random), element.sample(random));
      } else {
        ((Collection<Object>) value).add(element.sample(random));
      }
    }
    return value;
  }

  /** Few enough to recur, on both sides of the inline limit, and some outside Latin-1. */
  private static String word(Random random) {
    return pick(List.of("a", "\u00e9", "\u20ac", "abcd"), random).repeat(random.nextInt(6));
  }

  private Object empty() {
    return switch (kind) {
      case ARRAY_LIST -> new ArrayList<>();
      case LINKED_LIST, DEQUE -> linkedList();
      case HASH_SET, LINKED_HASH_SET, TREE_SET -> new TreeSet<>(Kind.BY_TEXT);
      default -> new TreeMap<>();
    };
  }

  @SuppressWarnings("JdkObsolete") // It is the one deque that has an equals.
  private static Object linkedList() {
    return new LinkedList<>();
  }

  /** Copies a model value, a container or a heap copy of one into a new model value. */
  @SuppressWarnings("UnnecessaryStringBuilder") // The model of a text is mutable.
  Object copy(Object value) {
    if (kind == null || kind == Kind.STRING) {
      return kind == null ? value : new StringBuilder((CharSequence) value);
    }
    Object copy = empty();
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, next) -> ((Map<Object, Object>) copy).put(key, element.copy(next)));
    } else {
      ((Collection<?>) value).forEach(next -> ((Collection<Object>) copy).add(element.copy(next)));
    }
    return copy;
  }

  void assertAlike(Object model, Object actual) {
    assertEquals(String.valueOf(model), String.valueOf(actual == null ? null : copy(actual)));
  }

  /** Makes the same random change, at a random depth, to a model value and to a container. */
  void change(Object model, Object actual, Random random) {
    switch (model) {
      case StringBuilder text -> changeText(text, (PmrString) actual, random);
      case Map<?, ?> _ ->
          changeMap((Map<String, Object>) model, (Map<String, Object>) actual, random);
      case Set<?> _ -> changeSet((Set<String>) model, (Set<String>) actual, random);
      default -> changeSequence((List<Object>) model, (SequencedCollection<Object>) actual, random);
    }
  }

  private static void changeText(StringBuilder model, PmrString actual, Random random) {
    int start = random.nextInt(model.length() + 1);
    int end = start + random.nextInt(8);
    String word = word(random);
    model.replace(start, end, word);
    actual.replace(start, end, word);
  }

  private static void changeSet(Set<String> model, Set<String> actual, Random random) {
    String word = word(random);
    switch (random.nextInt(4)) {
      case 0 -> assertEquals(model.remove(word), actual.remove(word));
      case 1 -> assertEquals(model.removeIf(word::contains), actual.removeIf(word::contains));
      default -> assertEquals(model.add(word), actual.add(word));
    }
  }

  private void changeMap(Map<String, Object> model, Map<String, Object> actual, Random random) {
    String key = word(random);
    String other = word(random);
    Object value = element.sample(random);
    switch (random.nextInt(element.kind == null ? 4 : 10)) {
      case 0 -> element.assertAlike(model.put(key, value), actual.put(key, value));
      case 1 -> element.assertAlike(model.remove(key), actual.remove(key));
      case 2 -> element.assertAlike(model.putIfAbsent(key, value), actual.putIfAbsent(key, value));
      case 3 -> {
        if (model.containsKey(other)) {
          model.put(key, element.copy(model.get(other)));
          actual.put(key, actual.get(other));
        }
      }
      default -> {
        Object stored = actual.computeIfAbsent(key, _ -> value);
        element.change(model.computeIfAbsent(key, _ -> value), stored, random);
      }
    }
  }

  private void changeSequence(
      List<Object> model, SequencedCollection<Object> actual, Random random) {
    Object value = element.sample(random);
    int i = random.nextInt(Math.max(1, model.size()));
    int j = random.nextInt(Math.max(1, model.size()));
    switch (model.isEmpty() ? 0 : random.nextInt(element.kind == null ? 6 : 14)) {
      case 0 -> {
        model.addLast(value);
        actual.addLast(value);
      }
      case 1 -> {
        model.addFirst(element.copy(model.get(i)));
        actual.addFirst(nth(actual, i));
      }
      case 2 -> element.assertAlike(model.removeFirst(), actual.removeFirst());
      case 3 -> element.assertAlike(model.removeLast(), actual.removeLast());
      case 4, 5 -> {
        if (actual instanceof List<Object> list) {
          element.assertAlike(model.set(i, value), list.set(i, value));
          model.add(j, element.copy(value));
          list.add(j, value);
          element.assertAlike(model.remove(i), list.remove(i));
        }
      }
      case 6 -> {
        Collections.swap(model, i, j);
        Subject.of(nth(actual, i)).swap(Subject.of(nth(actual, j)));
      }
      case 7 -> {
        model.set(i, element.copy(model.get(j)));
        Subject.of(nth(actual, i)).assign(Subject.of(nth(actual, j)));
      }
      default -> element.change(model.get(i), nth(actual, i), random);
    }
  }

  private static Object nth(Collection<Object> collection, int index) {
    return collection.stream().skip(index).findFirst().orElseThrow();
  }
}
