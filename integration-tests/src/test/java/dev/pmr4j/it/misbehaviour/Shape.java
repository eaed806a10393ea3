package dev.pmr4j.it.misbehaviour;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrContainer;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrString;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SequencedCollection;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A kind of container: how to make, read and disturb one, and the operations to try on it. */
abstract class Shape<C extends AllocatorAware> {
  private final String name;
  private final BiFunction<Element, Allocator, C> factory;
  private final Function<Element, TypeTraits<?>> traits;
  final Operations<C> operations = new Operations<>();

  /** The traits are null if such a container cannot be an element. */
  Shape(
      String name,
      BiFunction<Element, Allocator, C> factory,
      Function<Element, TypeTraits<?>> traits) {
    this.name = name;
    this.factory = factory;
    this.traits = traits;
  }

  abstract void add(C container, int id, Run<C> run);

  abstract void removeOne(C container);

  abstract void clear(C container);

  abstract C move(C container);

  /** Reads everything, in an order that depends only on the contents. */
  abstract List<String> read(C container);

  void replaceOne(C container, Run<C> run) {
    removeOne(container);
    add(container, 7, run);
  }

  /** Returns how many more elements are sure to move a small container's storage. */
  int growth() {
    return 12;
  }

  /** Leaves room to spare, or none. */
  final void setRoom(C container, boolean roomy) {
    switch (container) {
      case PmrArrayList<?> list when roomy -> list.ensureCapacity(8);
      case PmrHashMap<?, ?> map when roomy -> map.ensureCapacity(16);
      case PmrHashSet<?> set when roomy -> set.ensureCapacity(16);
      case PmrString text when roomy -> text.ensureCapacity(200);
      case PmrArrayList<?> list -> list.trimToSize();
      case PmrHashMap<?, ?> map -> map.trimToSize();
      case PmrHashSet<?> set -> set.trimToSize();
      case PmrString text -> text.trimToSize();
      default -> {} // Operations on the others choose sizes that fill them.
    }
  }

  final C create(Element element, Allocator allocator) {
    return factory.apply(element, allocator);
  }

  final boolean canNest() {
    return traits != null;
  }

  @SuppressWarnings("unchecked") // The parent is given only containers of this shape.
  final TypeTraits<Object> traits(Element element) {
    return (TypeTraits<Object>) traits.apply(element);
  }

  @Override
  public final String toString() {
    return name;
  }

  static class OfCollection<C extends Collection<Object> & PmrContainer<C>> extends Shape<C> {
    OfCollection(
        String name,
        BiFunction<Element, Allocator, C> factory,
        Function<Element, TypeTraits<?>> traits) {
      super(name, factory, traits);
    }

    @Override
    void add(C container, int id, Run<C> run) {
      container.add(run.value(id));
    }

    @Override
    void removeOne(C container) {
      Iterator<Object> elements = container.iterator();
      if (elements.hasNext()) {
        elements.next();
        elements.remove();
      }
    }

    @Override
    void replaceOne(C container, Run<C> run) {
      if (container instanceof List<?> && !container.isEmpty()) {
        @SuppressWarnings("unchecked") // It is a collection of objects.
        var list = (List<Object>) container;
        for (int i = 0; i < list.size(); i++) {
          list.set(i, run.value(7));
        }
      } else {
        super.replaceOne(container, run);
      }
    }

    @Override
    void clear(C container) {
      container.clear();
    }

    @Override
    C move(C container) {
      return container.move();
    }

    @Override
    List<String> read(C container) {
      List<String> contents = Values.describeEach(container);
      if (container instanceof Set<?> && !container.stream().allMatch(container::contains)) {
        Trigger.report("a set does not find its own element");
      }
      return container instanceof SequencedCollection<?>
          ? contents
          : contents.stream().sorted().toList();
    }
  }

  static class OfMap<C extends Map<Object, Object> & PmrContainer<C>> extends Shape<C> {
    OfMap(
        String name,
        BiFunction<Element, Allocator, C> factory,
        Function<Element, TypeTraits<?>> traits) {
      super(name, factory, traits);
    }

    @Override
    void add(C map, int id, Run<C> run) {
      Object value = run.value(id);
      map.put(value, value);
    }

    @Override
    void removeOne(C map) {
      Iterator<Object> keys = map.keySet().iterator();
      if (keys.hasNext()) {
        keys.next();
        keys.remove();
      }
    }

    @Override
    void replaceOne(C map, Run<C> run) {
      map.replace(run.value(20), run.value(7));
    }

    @Override
    void clear(C map) {
      map.clear();
    }

    @Override
    C move(C map) {
      return map.move();
    }

    @Override
    List<String> read(C map) {
      List<String> contents = Values.describeEach(map.entrySet());
      if (!map.keySet().stream().allMatch(map::containsKey)) {
        Trigger.report("a map does not find its own key");
      }
      return contents.stream().sorted().toList();
    }
  }
}
