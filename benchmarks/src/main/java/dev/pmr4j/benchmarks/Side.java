package dev.pmr4j.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrContainer;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.resource.MemoryResource;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Where a {@link Chore} gets its collections, which is all that differs between its two runs. */
enum Side {
  HEAP,
  PMR;

  <E> List<E> list(TypeTraits<E> element) {
    return this == PMR ? new PmrArrayList<>(element) : new ArrayList<>();
  }

  <E> Queue<E> queue(TypeTraits<E> element, Comparator<E> order) {
    return this == PMR ? new PmrPriorityQueue<>(element, order) : new PriorityQueue<>(order);
  }

  <K, V> Map<K, V> hashMap(TypeTraits<K> keys, TypeTraits<V> values) {
    return this == PMR ? new PmrHashMap<>(keys, values) : new HashMap<>();
  }

  <K, V> Map<K, V> treeMap(TypeTraits<K> keys, TypeTraits<V> values) {
    return this == PMR ? new PmrTreeMap<>(keys, values) : new TreeMap<>();
  }

  /** Returns a list that keeps the characters of its strings, and not references to them. */
  List<String> texts() {
    return this == PMR ? list(TypeTraits.STRING) : new EncodedTexts();
  }

  /** Copies a list and its elements: into another resource, or by rebuilding each. */
  <E> List<E> deepCopy(List<E> source, MemoryResource other, UnaryOperator<E> rebuild) {
    if (source instanceof PmrArrayList<E> stored) {
      return new PmrArrayList<>(stored, Allocator.of(other));
    }
    List<E> copy = new ArrayList<>(source.size());
    for (E element : source) {
      copy.add(rebuild.apply(element));
    }
    return copy;
  }

  void drop(Object collection) {
    if (collection instanceof PmrContainer<?> container) {
      container.close();
    }
  }

  private static final class EncodedTexts extends AbstractList<String> {
    private final List<byte[]> encoded = new ArrayList<>();

    @Override
    public void add(int index, String text) {
      encoded.add(index, text.getBytes(UTF_8));
    }

    @Override
    public String get(int index) {
      return new String(encoded.get(index), UTF_8);
    }

    @Override
    public int size() {
      return encoded.size();
    }
  }
}
