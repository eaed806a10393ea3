package dev.pmr4j.it.misbehaviour;

import dev.pmr4j.AllocatorAware;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The only values that tests store, so that any other one is known to be someone else's data. */
final class Values {
  /** An element type of these tests. */
  interface Composite {
    List<?> parts();
  }

  static final char SECRET = '§';
  private static final int COUNT = 400;
  private static final List<String> TEXTS =
      IntStream.range(0, COUNT).mapToObj("%03d is not stored inline"::formatted).toList();
  private static final Set<String> KNOWN = Set.copyOf(TEXTS);

  /** Whether the run in progress stores null components, which are otherwise a sign of damage. */
  static boolean expectsBlanks;

  private Values() {}

  static String text(int id) {
    return TEXTS.get(id);
  }

  /** Reads a value whole, and reports whatever in it no test has stored. */
  static String describe(Object value) {
    return switch (value) {
      case null -> "null";
      case Long number -> number >= 0 && number < COUNT ? text(number.intValue()) : foreign();
      case Composite composite ->
          describe(expectsBlanks ? withoutNulls(composite) : composite.parts());
      case CharSequence chars -> KNOWN.contains(read(chars)) ? read(chars) : foreign();
      case Map.Entry<?, ?> entry -> describe(entry.getKey()) + describe(entry.getValue());
      case Object[] array -> describe(Arrays.asList(array));
      case Map<?, ?> map -> describe(map.entrySet());
      case Collection<?> elements -> String.join("", describeEach(elements));
      default -> value.toString();
    };
  }

  private static List<?> withoutNulls(Composite composite) {
    return composite.parts().stream().filter(Objects::nonNull).toList();
  }

  static List<String> describeEach(Collection<?> elements) {
    var descriptions = new ArrayList<String>();
    for (Object element : elements) {
      descriptions.add(element == null ? foreign() : describe(element));
      if (descriptions.size() > COUNT) {
        throw new AssertionError("The iteration does not end");
      }
    }
    if (descriptions.size() != elements.size()) {
      Trigger.report("size() disagrees with the iterator");
    }
    return descriptions;
  }

  /** Checks text that is put together from pieces of values. */
  static String prose(CharSequence chars) {
    String text = read(chars);
    return text.chars().allMatch(c -> c >= ' ' && c <= '~') ? text : foreign();
  }

  /** Unlike {@code toString}, this throws for a text that has ended. */
  private static String read(CharSequence chars) {
    return chars.subSequence(0, chars.length()).toString();
  }

  /** Returns the number that an element was made from. */
  static int id(Object element) {
    String description = Trigger.quietly(() -> describe(element));
    return description.isEmpty() ? 0 : Integer.parseInt(description, 0, 3, 10);
  }

  /** Passes on each object in a value that its owner has to close. */
  static void forEachCloseable(Object value, Consumer<AllocatorAware> action) {
    switch (value) {
      case AllocatorAware closeable -> action.accept(closeable);
      case Composite composite -> forEachCloseable(composite.parts(), action);
      case Map.Entry<?, ?> entry ->
          forEachCloseable(List.of(entry.getKey(), entry.getValue()), action);
      case Collection<?> parts -> parts.forEach(part -> forEachCloseable(part, action));
      case null, default -> {}
    }
  }

  private static String foreign() {
    Trigger.report("a secret or garbage was read");
    return "999";
  }
}
