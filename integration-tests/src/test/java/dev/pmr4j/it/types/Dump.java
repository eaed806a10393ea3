package dev.pmr4j.it.types;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes out all that a value holds, so that arrays and deques can be compared too. */
public final class Dump {
  private final boolean ordered;

  private Dump(boolean ordered) {
    this.ordered = ordered;
  }

  /** With every order that is promised: all but that of a plain set or map of longs. */
  public static String of(Object value) {
    return new Dump(true).write(value);
  }

  public static String inAnyOrder(Object value) {
    return new Dump(false).write(value);
  }

  public static Object call(Method method, Object target, Object... arguments) {
    try {
      method.setAccessible(true);
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (IllegalAccessException e) {
      throw new LinkageError(method.toString(), e);
    }
  }

  private String write(Object value) {
    return switch (value) {
      case null -> "null";
      case CharSequence text -> "'" + text + "'";
      case Optional<?> optional -> "optional(" + write(optional.orElse(null)) + ")";
      case Record record -> record.getClass().getSimpleName() + components(record);
      case Map<?, ?> map ->
          keyed(
              map,
              map.keySet(),
              map.entrySet().stream().map(e -> write(e.getKey()) + "=" + write(e.getValue())));
      case Set<?> set -> keyed(set, set, set.stream().map(this::write));
      case Collection<?> sequence -> join(sequence.stream().map(this::write));
      default ->
          value.getClass().getSimpleName()
              + (value.getClass().isArray() ? elements(value) : "(" + value + ")");
    };
  }

  private String components(Record record) {
    return join(
        Stream.of(record.getClass().getRecordComponents())
            .map(component -> write(call(component.getAccessor(), record))));
  }

  private String elements(Object array) {
    return join(
        IntStream.range(0, Array.getLength(array)).mapToObj(i -> write(Array.get(array, i))));
  }

  private String keyed(Object collection, Set<?> keys, Stream<String> entries) {
    boolean isSequenced = collection instanceof SequencedSet || collection instanceof SequencedMap;
    boolean keepsOrder =
        ordered && (isSequenced || keys.stream().noneMatch(Long.class::isInstance));
    boolean isReversed =
        (collection instanceof SortedSet<?> set && set.comparator() != null)
            || (collection instanceof SortedMap<?, ?> map && map.comparator() != null);
    return (ordered && isReversed ? "reversed" : "keyed")
        + join(keepsOrder ? entries : entries.sorted());
  }

  private static String join(Stream<String> parts) {
    return parts.collect(joining(", ", "[", "]"));
  }
}
