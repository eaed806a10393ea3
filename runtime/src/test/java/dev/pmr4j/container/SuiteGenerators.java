package dev.pmr4j.container;

import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestCollectionGenerator;
import com.google.common.collect.testing.TestListGenerator;
import com.google.common.collect.testing.TestMapGenerator;
import com.google.common.collect.testing.TestQueueGenerator;
import com.google.common.collect.testing.TestSetGenerator;
import com.google.common.collect.testing.TestSortedMapGenerator;
import com.google.common.collect.testing.TestSortedSetGenerator;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Map.Entry;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Supplier;

/** Tells guava-testlib how to make containers of one kind of element. */
final class SuiteGenerators<T extends Comparable<T>> {
  private final ElementKind<T> kind;

  SuiteGenerators(ElementKind<T> kind) {
    this.kind = kind;
  }

  TestListGenerator<T> lists(Supplier<List<T>> empty) {
    final class Generator extends Elements<List<T>> implements TestListGenerator<T> {
      Generator() {
        super(empty);
      }
    }
    return new Generator();
  }

  TestQueueGenerator<T> queues(Supplier<Queue<T>> empty) {
    final class Generator extends Elements<Queue<T>> implements TestQueueGenerator<T> {
      Generator() {
        super(empty);
      }
    }
    return new Generator();
  }

  TestSetGenerator<T> sets(Supplier<Set<T>> empty) {
    final class Generator extends Elements<Set<T>> implements TestSetGenerator<T> {
      Generator() {
        super(empty);
      }
    }
    return new Generator();
  }

  TestSortedSetGenerator<T> sortedSets(Supplier<SortedSet<T>> empty) {
    return new SortedSets(empty);
  }

  TestMapGenerator<T, T> maps(Supplier<Map<T, T>> empty) {
    return new Maps<>(empty);
  }

  TestSortedMapGenerator<T, T> sortedMaps(Supplier<SortedMap<T, T>> empty) {
    return new SortedMaps(empty);
  }

  @SuppressWarnings("unchecked") // Every element of a kind has one class.
  private T[] array(int length) {
    return (T[]) Array.newInstance(kind.of(0).getClass(), length);
  }

  private Entry<T, T> entry(int key) {
    return Map.entry(kind.of(key), kind.of(100 + key));
  }

  private static <E> List<E> sorted(List<E> elements, Comparator<E> order) {
    List<E> sorted = new ArrayList<>(elements);
    sorted.sort(order);
    return sorted;
  }

  private class Elements<C extends Collection<T>> implements TestCollectionGenerator<T> {
    private final Supplier<C> empty;

    Elements(Supplier<C> empty) {
      this.empty = empty;
    }

    /** The queue suite expects the first sample to be the least. */
    @Override
    public SampleElements<T> samples() {
      return new SampleElements<>(kind.of(10), kind.of(12), kind.of(11), kind.of(14), kind.of(13));
    }

    @Override
    @SuppressWarnings("unchecked") // The suites pass samples and nulls.
    public C create(Object... elements) {
      C collection = empty.get();
      for (Object element : elements) {
        collection.add((T) element);
      }
      return collection;
    }

    @Override
    public T[] createArray(int length) {
      return array(length);
    }

    @Override
    public Iterable<T> order(List<T> inserted) {
      return inserted;
    }
  }

  private final class SortedSets extends Elements<SortedSet<T>>
      implements TestSortedSetGenerator<T> {
    SortedSets(Supplier<SortedSet<T>> empty) {
      super(empty);
    }

    @Override
    public Iterable<T> order(List<T> inserted) {
      return sorted(inserted, Comparator.naturalOrder());
    }

    @Override
    public T belowSamplesLesser() {
      return kind.of(1);
    }

    @Override
    public T belowSamplesGreater() {
      return kind.of(2);
    }

    @Override
    public T aboveSamplesLesser() {
      return kind.of(21);
    }

    @Override
    public T aboveSamplesGreater() {
      return kind.of(22);
    }
  }

  private class Maps<M extends Map<T, T>> implements TestMapGenerator<T, T> {
    private final Supplier<M> empty;

    Maps(Supplier<M> empty) {
      this.empty = empty;
    }

    @Override
    public SampleElements<Entry<T, T>> samples() {
      return new SampleElements<>(entry(12), entry(10), entry(11), entry(14), entry(13));
    }

    @Override
    @SuppressWarnings("unchecked") // The suites pass entries of samples and nulls.
    public M create(Object... entries) {
      M map = empty.get();
      for (Object next : entries) {
        Entry<T, T> entry = (Entry<T, T>) next;
        map.put(entry.getKey(), entry.getValue());
      }
      return map;
    }

    @Override
    @SuppressWarnings("unchecked") // Java has no generic arrays.
    public Entry<T, T>[] createArray(int length) {
      return (Entry<T, T>[]) new Entry<?, ?>[length];
    }

    @Override
    public T[] createKeyArray(int length) {
      return array(length);
    }

    @Override
    public T[] createValueArray(int length) {
      return array(length);
    }

    @Override
    public Iterable<Entry<T, T>> order(List<Entry<T, T>> inserted) {
      return inserted;
    }
  }

  private final class SortedMaps extends Maps<SortedMap<T, T>>
      implements TestSortedMapGenerator<T, T> {
    SortedMaps(Supplier<SortedMap<T, T>> empty) {
      super(empty);
    }

    @Override
    public Iterable<Entry<T, T>> order(List<Entry<T, T>> inserted) {
      return sorted(inserted, Entry.comparingByKey());
    }

    @Override
    public Entry<T, T> belowSamplesLesser() {
      return entry(1);
    }

    @Override
    public Entry<T, T> belowSamplesGreater() {
      return entry(2);
    }

    @Override
    public Entry<T, T> aboveSamplesLesser() {
      return entry(21);
    }

    @Override
    public Entry<T, T> aboveSamplesGreater() {
      return entry(22);
    }
  }
}
