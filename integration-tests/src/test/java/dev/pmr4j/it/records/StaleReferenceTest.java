package dev.pmr4j.it.records;

import static dev.pmr4j.it.records.Shop.customer;
import static dev.pmr4j.it.records.Shop.order;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.it.records.Shop.Customer;
import dev.pmr4j.it.records.Shop.Line;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.PoolResource;
import java.util.AbstractList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** References and cursors end when their memory changes hands, and only then. */
final class StaleReferenceTest extends OnTestResource {
  /** Uses of each kind of handle into the first customer, at each depth. */
  private static List<Executable> handlesInto(List<Customer> customers) {
    var ref = Shop_CustomerTraits.ref(customers, 0);
    var cursor = Shop_CustomerTraits.cursor(customers).moveTo(0);
    var address = ref.addressRef();
    var name = ref.nameChars();
    var orders = cursor.ordersCursor().moveTo(0);
    var lines = orders.linesCursor().moveTo(0);
    var view = ref.notes().get("b");
    return List.of(
        ref::side,
        cursor::name,
        address::zip,
        name::length,
        orders::id,
        lines::price,
        view::size,
        () -> address.setZip(1),
        () -> lines.setSku(1),
        () -> lines.append(1, 1, 1));
  }

  private void assertEnds(
      Class<? extends Exception> expected, Consumer<PmrArrayList<Customer>> change) {
    var customers = list(Shop_CustomerTraits.INSTANCE, customer(1));
    customers.ensureCapacity(8);
    customers.add(customer(2));
    List<Executable> uses = handlesInto(customers);
    change.accept(customers);
    for (int attempt = 0; attempt < 2; attempt++) {
      uses.forEach(use -> assertThrows(expected, use));
    }
  }

  @Test
  void aStructuralChangeEndsThemEvenIfNothingMoved() {
    assertEnds(ConcurrentModificationException.class, list -> list.add(customer(3)));
    assertEnds(ConcurrentModificationException.class, list -> list.remove(1));
    assertEnds(ConcurrentModificationException.class, list -> list.sort((_, _) -> -1));
    assertEnds(ConcurrentModificationException.class, list -> list.move().close());
    assertEnds(
        ConcurrentModificationException.class,
        list -> Shop_CustomerTraits.cursor(list).append(null, null, null, null, null));
  }

  @Test
  void replacingTheirElementEndsThem() {
    assertEnds(ConcurrentModificationException.class, list -> list.set(0, customer(1)));
  }

  @Test
  void closingTheContainerEndsThem() {
    assertEnds(IllegalStateException.class, PmrArrayList::close);
  }

  @Test
  void resettingAResourceUpstreamOrAtAnInnerLevelEndsThem() {
    try (var arena = new MonotonicResource();
        var pool = new PoolResource(arena);
        var outer = new MonotonicResource()) {
      for (Allocator where :
          List.of(Allocator.of(pool), Allocator.scoped(Allocator.of(outer), Allocator.of(arena)))) {
        var customers = new PmrArrayList<>(Shop_CustomerTraits.INSTANCE, where);
        customers.add(customer(1));
        List<Executable> uses = handlesInto(customers);
        arena.reset();
        uses.forEach(use -> assertThrows(IllegalStateException.class, use));
      }
    }
  }

  @Test
  void changesToOtherElementsLeaveThemAlive() throws Throwable {
    var customers = list(Shop_CustomerTraits.INSTANCE, customer(1));
    customers.add(customer(2));
    List<Executable> uses = handlesInto(customers);
    customers.set(1, customer(3));
    Shop_CustomerTraits.ref(customers, 1).orders().clear();
    for (Executable use : uses) {
      use.execute();
    }
    assertEquals(new Line(1, 1, 1), customers.getFirst().orders().getFirst().lines().getLast());
  }

  @Test
  void replacingAComponentEndsOnlyTheHandlesIntoIt() {
    var ref = Shop_CustomerTraits.ref(list(Shop_CustomerTraits.INSTANCE, customer(1)), 0);
    var address = ref.addressRef();
    var orders = ref.orders();
    for (int i = 0; i < 5000; i++) {
      orders.set(0, order(i));
    }
    ref.setOrders(List.of());
    assertThrows(ConcurrentModificationException.class, orders::size);
    assertEquals(1, address.zip());

    ref.assign(customer(2));
    assertThrows(ConcurrentModificationException.class, address::zip);
    assertEquals(2, ref.addressRef().zip());
  }

  @Test
  void aViewNeverFollowsACursorThatIsAimedElsewhere() {
    var customers = list(Shop_CustomerTraits.INSTANCE, customer(1));
    customers.add(customer(2));
    var cursor = Shop_CustomerTraits.cursor(customers);
    List<Line> lines = cursor.moveTo(0).ordersCursor().moveTo(0).lines();
    assertEquals(2, cursor.moveTo(1).ordersCursor().listSize());
    Shop_CustomerTraits.ref(customers, 0).orders().clear();
    assertThrows(ConcurrentModificationException.class, lines::size);
  }

  @Test
  void aCursorCanBeRewoundAfterItsListChanges() {
    var orders = list(Shop_OrderTraits.INSTANCE, order(1));
    var cursor = Shop_OrderTraits.cursor(orders);
    orders.add(order(2));
    assertThrows(ConcurrentModificationException.class, cursor::moveNext);
    assertEquals(2, cursor.rewind().moveTo(1).id());
  }

  @Test
  void anArgumentCannotModifyTheListThatIsCopyingIt() {
    var orders = list(Shop_OrderTraits.INSTANCE, order(1));
    List<Line> meddler =
        new AbstractList<>() {
          @Override
          public Line get(int index) {
            orders.trimToSize();
            return new Line(0, 0, 0);
          }

          @Override
          public int size() {
            return 1;
          }
        };
    var cursor = Shop_OrderTraits.cursor(orders);
    assertThrows(
        ConcurrentModificationException.class, () -> cursor.append(2, Shop.LONG_TEXT, meddler));
    assertEquals(List.of(order(1)), orders);
  }
}
