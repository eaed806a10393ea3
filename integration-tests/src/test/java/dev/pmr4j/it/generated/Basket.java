package dev.pmr4j.it.generated;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import java.util.List;

/** A generated class with a member of every kind. */
@UsesAllocator
abstract class Basket implements AllocatorAware {
  @UsesAllocator
  record Order(long id, List<String> items) {}

  @UsesAllocator
  interface History extends AllocatorAware {
    PmrArrayList<Long> visits();
  }

  abstract long getId();

  abstract void setId(long id);

  abstract PmrArrayList<Order> orders();

  abstract PmrHashMap<String, Long> totals();

  abstract History history();

  abstract Note note();

  /** Returns a basket in which every member depends on the id and has storage. */
  static Basket filled(Allocator allocator, long id) {
    Basket basket = BasketTraits.construct(allocator, id);
    try {
      String text = "a text too long to be stored inline, number " + id;
      basket.orders().add(new Order(id, List.of(text)));
      basket.totals().put(text, id);
      basket.history().visits().add(id);
      basket.note().text.append(text);
      return basket;
    } catch (RuntimeException e) {
      basket.close();
      throw e;
    }
  }

  List<AllocatorAware> parts() {
    return List.of(orders(), totals(), history(), history().visits(), note());
  }

  boolean isEmpty() {
    return orders().isEmpty()
        && totals().isEmpty()
        && history().visits().isEmpty()
        && note().text.isEmpty();
  }
}
