package dev.pmr4j.it.differential;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.SequencedCollection;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.TreeMap;

/**
 * One of our containers, views, iterators or entries, and the JDK's that should act alike.
 *
 * @param ofEntries whether its elements are a map's entries
 * @param parent what it came from, or null
 */
record Pair(Object ours, Object jdk, boolean ofEntries, Pair parent) {
  static final List<Class<?>> INTERFACES =
      List.of(
          Collection.class,
          SequencedCollection.class,
          List.class,
          Queue.class,
          Deque.class,
          Set.class,
          SequencedSet.class,
          SortedSet.class,
          NavigableSet.class,
          Map.class,
          SequencedMap.class,
          SortedMap.class,
          NavigableMap.class,
          Map.Entry.class,
          Iterator.class,
          ListIterator.class,
          Spliterator.class);

  /** Our class, and the interfaces that both sides have. */
  record Face(Class<?> type, List<Class<?>> interfaces) {
    /** Returns every instance method, inherited and default ones included. */
    List<Method> methods() {
      Map<String, Method> methods = new TreeMap<>();
      for (Class<?> next : interfaces) {
        for (Method method : next.getMethods()) {
          if (!Modifier.isStatic(method.getModifiers()) && !method.isBridge()) {
            methods.put(method.getName() + Arrays.toString(method.getParameterTypes()), method);
          }
        }
      }
      return List.copyOf(methods.values());
    }
  }

  Face face() {
    return new Face(
        ours.getClass(),
        INTERFACES.stream().filter(it -> it.isInstance(ours) && it.isInstance(jdk)).toList());
  }

  /** Returns whether it is tied to a position, which a change from elsewhere may take away. */
  boolean isCursor() {
    return !(jdk instanceof Collection<?> || jdk instanceof Map<?, ?>);
  }

  /** Returns a heap copy that compares by contents and order, whatever the classes. */
  static Object contents(Object value) {
    return switch (value) {
      case Map<?, ?> map -> contents(map.entrySet());
      case Map.Entry<?, ?> e -> Arrays.asList(contents(e.getKey()), "=", contents(e.getValue()));
      case Object[] array -> contents(Arrays.asList(array));
      case Iterable<?> elements -> {
        List<Object> copies = new ArrayList<>();
        for (Object element : elements) {
          copies.add(contents(element));
        }
        yield copies;
      }
      case null, default -> value;
    };
  }
}
