package dev.pmr4j.it.misbehaviour;

import static dev.pmr4j.it.misbehaviour.Trigger.Site.ARGUMENT;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.CHARS;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.COMPARE;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.CONSTRUCT_HOOK;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.DESTROY_HOOK;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.FUNCTION;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.MAX_SIZE_HOOK;
import static dev.pmr4j.it.misbehaviour.Trigger.call;

import dev.pmr4j.Allocator;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.resource.MemoryResource;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** User code that is handed to an operation. Each of its methods calls the trigger. */
final class UserCode {
  static final Comparator<Object> ORDER =
      (left, right) -> {
        call(COMPARE, left, right);
        return Integer.compare(Values.id(left), Values.id(right));
      };

  private UserCode() {}

  record Hooks(MemoryResource resource) implements Allocator {
    @Override
    public long maxSize(TypeTraits<?> traits) {
      call(MAX_SIZE_HOOK);
      return Allocator.super.maxSize(traits);
    }

    @Override
    public <T, X extends Exception> T construct(
        TypeTraits<T> traits, Construction<? extends T, X> construction) throws X {
      call(CONSTRUCT_HOOK);
      return Allocator.super.construct(traits, construction);
    }

    @Override
    public <T> void destroy(TypeTraits<T> traits, T element) {
      try {
        call(DESTROY_HOOK, readablePart(element));
      } finally {
        Allocator.super.destroy(traits, element);
      }
    }

    private static Object readablePart(Object destroyed) {
      return switch (destroyed) {
        // The object in a record is closed before the record's hook runs.
        case Element.Holder holder -> Arrays.asList(holder.id(), holder.name());
        // Nested containers can hold such records.
        case Collection<?> elements -> elements.stream().map(Hooks::readablePart).toList();
        case Map<?, ?> map -> List.of(readablePart(map.keySet()), readablePart(map.values()));
        case CharSequence text -> Values.prose(text).length();
        default -> destroyed;
      };
    }
  }

  /** Calls the trigger at its first, middle and last character only, to keep the runs few. */
  record Chars(String text) implements CharSequence {
    @Override
    public int length() {
      call(CHARS);
      return text.length();
    }

    @Override
    public char charAt(int index) {
      if (index == 0 || index == text.length() / 2 || index == text.length() - 1) {
        call(CHARS);
      }
      return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      call(CHARS);
      return new Chars(text.substring(start, end));
    }

    @Override
    public String toString() {
      call(CHARS);
      return text;
    }
  }

  static List<Object> list(List<?> elements) {
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        call(ARGUMENT);
        return elements.get(index);
      }

      @Override
      public boolean contains(Object element) {
        call(ARGUMENT, element);
        return elements.stream().anyMatch(own -> Values.id(own) == Values.id(element));
      }

      @Override
      public int size() {
        return elements.size();
      }
    };
  }

  static Set<Object> set(List<?> elements) {
    return setOf(list(elements));
  }

  /** Returns a map of each element to itself. */
  static Map<Object, Object> map(List<?> elements) {
    return new AbstractMap<>() {
      @Override
      public Set<Entry<Object, Object>> entrySet() {
        return setOf(
            new AbstractList<Entry<Object, Object>>() {
              @Override
              public Entry<Object, Object> get(int index) {
                call(ARGUMENT);
                return Map.entry(elements.get(index), elements.get(index));
              }

              @Override
              public int size() {
                return elements.size();
              }
            });
      }
    };
  }

  /** Returns a predicate that accepts the elements made from some numbers. */
  static Predicate<Object> is(Integer... ids) {
    return element -> answer(List.of(ids).contains(Values.id(element)), element);
  }

  /** Is the body of a function. */
  static <T> T answer(T result, Object... given) {
    call(FUNCTION, given);
    return result;
  }

  private static <E> Set<E> setOf(List<E> elements) {
    return new AbstractSet<>() {
      @Override
      public Iterator<E> iterator() {
        return elements.iterator();
      }

      @Override
      public int size() {
        return elements.size();
      }
    };
  }
}
