package shop;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.ConcurrentPoolResource;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.resource.TrackingResource;
import java.util.List;

/** Uses each form of annotated type, on a stack of every kind of resource. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    try (var budget = new TrackingResource("shop", 1 << 26, Resources.system())) {
      try (var shared = new ConcurrentPoolResource(budget);
          var pool = new PoolResource(shared);
          var arena = new MonotonicResource(pool);
          var checked = new TestResource(arena)) {
        fillBasket(Allocator.of(checked));
        fillFolder(Allocator.of(checked));
      }
      try {
        budget.allocate(1 << 27, 8);
      } catch (AllocationException _) {
        System.out.println("over budget, with " + budget.bytesInUse() + " bytes in use");
      }
    }
  }

  private static void fillBasket(Allocator allocator) {
    try (Basket basket = BasketTraits.construct(allocator)) {
      basket.orders().add(new Order(1, "ACME", List.of(new Line(7, 2, 990), new Line(8, 1, 20))));
      var order = OrderTraits.ref(basket.orders(), 0);
      var line = order.linesCursor();
      while (line.moveNext()) {
        basket.totals().merge(order.symbol(), line.quantity() * line.price(), Long::sum);
      }
      System.out.println(basket.totals());
    }
  }

  private static void fillFolder(Allocator allocator) {
    try (var folder = new PmrArrayList<>(ShoppingListTraits.INSTANCE, allocator)) {
      folder.emplace(ShoppingListTraits.of()).items().add("milk");
      folder.add(folder.getFirst());
      System.out.println(folder.getLast().items());
    }
  }
}
