package dev.pmr4j.it.misbehaviour;

import dev.pmr4j.AllocatorAware;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/** Collects the operations on one kind of container. */
final class Operations<C extends AllocatorAware> {
  /** When the manual promises that an exception from user code changes nothing. */
  enum Promise {
    READS,
    INSERTS,
    REPLACES,
    NONE
  }

  record Operation<C extends AllocatorAware>(
      String name, Promise promise, List<Element> elements, int size, BiConsumer<C, Run<C>> body) {}

  private final List<Operation<C>> all;
  private final List<Element> elements;
  private final int size;

  Operations() {
    this(new ArrayList<>(), List.of(Element.values()), 3);
  }

  private Operations(List<Operation<C>> all, List<Element> elements, int size) {
    this.all = all;
    this.elements = elements;
    this.size = size;
  }

  /** Returns a collector of operations that need certain elements. */
  Operations<C> of(Element... only) {
    return new Operations<>(all, List.of(only), size);
  }

  /**
   * Returns a collector of operations that start with the elements 10, 20, 30, 31, 32 and so on.
   */
  Operations<C> sized(int count) {
    return new Operations<>(all, elements, count);
  }

  /** Adds an operation that modifies nothing, and whose result is checked. */
  void reads(String name, BiFunction<C, Run<C>, Object> body) {
    add(name, Promise.READS, (container, run) -> run.see(body.apply(container, run)));
  }

  /** Adds an insertion, which happens whole or not at all. */
  void inserts(String name, BiConsumer<C, Run<C>> body) {
    add(name, Promise.INSERTS, body);
  }

  /** Adds an operation that happens whole or not at all, and then destroys elements. */
  void replaces(String name, BiConsumer<C, Run<C>> body) {
    add(name, Promise.REPLACES, body);
  }

  /** Adds an operation that may stop halfway. */
  void changes(String name, BiConsumer<C, Run<C>> body) {
    add(name, Promise.NONE, body);
  }

  List<Operation<C>> all() {
    return all;
  }

  private void add(String name, Promise promise, BiConsumer<C, Run<C>> body) {
    all.add(new Operation<>(name, promise, elements, size, body));
  }
}
