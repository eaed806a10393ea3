package dev.pmr4j.it.records;

import static dev.pmr4j.it.records.Shop.LONG_TEXT;
import static dev.pmr4j.it.records.Shop.customer;
import static dev.pmr4j.it.records.Shop.order;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.it.records.Shop.Customer;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.TestResource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Fails each allocation of each write of a nested record in turn. */
final class RecordFailureTest {
  private static final Customer NEW = customer(9);

  @TestFactory
  List<DynamicTest> aFailedWriteChangesAndLeaksNothing() {
    return List.of(
        sweep("add", list -> list.add(NEW)),
        sweep("insert", list -> list.add(1, NEW)),
        sweep("set", list -> list.set(0, NEW)),
        sweep("assign", list -> Shop_CustomerTraits.ref(list, 0).assign(NEW)),
        sweep("set a list", list -> Shop_CustomerTraits.ref(list, 0).setOrders(NEW.orders())),
        sweep("set a string", list -> Shop_CustomerTraits.ref(list, 0).setName(LONG_TEXT)),
        sweep(
            "append",
            list ->
                Shop_CustomerTraits.cursor(list)
                    .append(NEW.name(), NEW.address(), NEW.side(), NEW.orders(), NEW.notes())),
        sweep(
            "append below",
            list ->
                Shop_CustomerTraits.ref(list, 0)
                    .ordersCursor()
                    .append(1, LONG_TEXT, order(1).lines())),
        sweep("resize", list -> Shop_CustomerTraits.resize(list, 50)),
        sweep("resize below", list -> Shop_CustomerTraits.span(list).resizeOrders(0, 50)),
        sweep("assign by span", list -> Shop_CustomerTraits.span(list).assign(1, NEW)),
        sweep(
            "set by span",
            list -> Shop_CustomerTraits.span(list).ordersSpan(1).setSymbol(0, LONG_TEXT)),
        sweep("emplace", list -> list.emplace(RecordFailureTest::withItsOwnList)));
  }

  private static Customer withItsOwnList(Allocator allocator) {
    var orders = new PmrArrayList<>(Shop_OrderTraits.INSTANCE, allocator);
    orders.add(order(1));
    return new Customer(LONG_TEXT, null, null, orders, NEW.notes());
  }

  private static DynamicTest sweep(String name, Consumer<PmrArrayList<Customer>> write) {
    return dynamicTest(name, () -> assertTrue(failuresOf(write) > 0));
  }

  private static int failuresOf(Consumer<PmrArrayList<Customer>> write) {
    List<Customer> before = IntStream.range(0, 4).mapToObj(Shop::customer).toList();
    try (var resource = new TestResource();
        var list = new PmrArrayList<>(Shop_CustomerTraits.INSTANCE, Allocator.of(resource))) {
      list.addAll(before);
      long bytes = resource.bytesInUse();
      for (int failures = 0; ; failures++) {
        resource.failAfter(failures);
        try {
          write.accept(list);
          return failures;
        } catch (AllocationException expected) {
          assertEquals(before, list);
          assertEquals(bytes, resource.bytesInUse());
        }
      }
    }
  }

  @Test
  void aBuildThatFailsLeavesWhatWasBlankBlank() {
    var stages = new ArrayList<List<Shop.Order>>();
    TestResource.failEachAllocation(
        resource -> {
          try (var list = new PmrArrayList<>(Shop_OrderTraits.INSTANCE, Allocator.of(resource))) {
            try {
              var orders = Shop_OrderTraits.resize(list, 1);
              orders.setSymbol(0, LONG_TEXT);
              orders.resizeLines(0, 1);
            } finally {
              stages.add(List.copyOf(list));
            }
          }
        });
    assertEquals(
        Set.of(
            List.of(),
            List.of(new Shop.Order(0, null, null)),
            List.of(new Shop.Order(0, LONG_TEXT, null)),
            List.of(new Shop.Order(0, LONG_TEXT, List.of(new Shop.Line(0, 0, 0))))),
        Set.copyOf(stages));
  }

  @Test
  void aFailedBoxLeaksNothing() {
    var chain = new RecursionTest.Link(LONG_TEXT, new RecursionTest.Link(LONG_TEXT, null));
    long allocations =
        TestResource.failEachAllocation(
            resource -> {
              try (var list =
                  new PmrArrayList<>(RecursionTest_LinkTraits.INSTANCE, Allocator.of(resource))) {
                list.add(chain);
                assertEquals(chain, list.getFirst());
              }
            });
    assertEquals(4, allocations);
  }
}
