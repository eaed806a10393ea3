package dev.pmr4j.it.records;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.TestResource;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/** Makes containers, and fails any test after which closing them leaves a block behind. */
abstract class OnTestResource {
  final TestResource resource = new TestResource();
  final Allocator allocator = Allocator.of(resource);
  private final List<AllocatorAware> containers = new ArrayList<>();

  <T> PmrArrayList<T> list(TypeTraits<T> traits) {
    return closedLater(new PmrArrayList<>(traits, allocator));
  }

  <T> PmrArrayList<T> list(TypeTraits<T> traits, T first) {
    PmrArrayList<T> list = list(traits);
    list.add(first);
    return list;
  }

  <K, V> PmrHashMap<K, V> map(TypeTraits<K> keys, TypeTraits<V> values) {
    return closedLater(new PmrHashMap<>(keys, values, allocator));
  }

  <C extends AllocatorAware> C closedLater(C container) {
    containers.add(container);
    return container;
  }

  @AfterEach
  void leavesNothingBehind() {
    containers.forEach(AllocatorAware::close);
    resource.close();
  }
}
