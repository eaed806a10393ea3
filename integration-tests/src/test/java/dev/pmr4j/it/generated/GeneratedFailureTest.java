package dev.pmr4j.it.generated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Named.named;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.TestResource;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What generated classes do when an allocation, a constructor or a {@code close()} fails. */
final class GeneratedFailureTest {
  @UsesAllocator
  static final class Eager implements AutoCloseable {
    private final PmrString text;
    boolean failsToClose;

    Eager(@AllocatorArg Allocator allocator) {
      text = new PmrString("allocates as soon as it is constructed", allocator);
    }

    @Override
    public void close() {
      text.close();
      if (failsToClose) {
        throw new ArithmeticException();
      }
    }
  }

  @UsesAllocator
  interface Three extends AllocatorAware {
    Eager first();

    Eager second();

    Eager third();
  }

  @UsesAllocator
  abstract static class Refusing implements Three {
    Refusing() {
      throw new ArithmeticException();
    }
  }

  @Test
  void aMemberThatFailsToConstructFreesTheEarlierOnes() {
    long failures =
        TestResource.failEachAllocation(
            r -> GeneratedFailureTest_ThreeTraits.construct(Allocator.of(r)).close());
    assertEquals(3, failures);
  }

  @Test
  void theUsersConstructorFailingFreesEveryMember() {
    try (var resource = new TestResource()) {
      assertThrows(
          ArithmeticException.class,
          () -> GeneratedFailureTest_RefusingTraits.construct(Allocator.of(resource)));
      assertEquals(3, resource.allocations());
      assertEquals(0, resource.bytesInUse());
    }
  }

  @Test
  void aMemberThatFailsToCloseKeepsNoOtherOpen() {
    try (var resource = new TestResource()) {
      Three three = GeneratedFailureTest_ThreeTraits.construct(Allocator.of(resource));
      three.second().failsToClose = true;
      assertThrows(ArithmeticException.class, three::close);
      assertEquals(0, resource.bytesInUse());
      three.close();
    }
  }

  @Test
  void aMemberWithoutACopyConstructorIsNamedWhenItsOwnerIsCopied() {
    try (var resource = new TestResource();
        Three three = GeneratedFailureTest_ThreeTraits.construct(Allocator.of(resource))) {
      var thrown =
          assertThrows(
              UnsupportedOperationException.class,
              () -> GeneratedFailureTest_ThreeTraits.copy(three));
      assertTrue(thrown.getMessage().contains("Eager"), thrown.getMessage());
    }
  }

  static Stream<Named<BiConsumer<Basket, Basket>>> operations() {
    return Stream.of(
        named("copy", (target, source) -> BasketTraits.copy(source, target.allocator()).close()),
        named("move", (target, source) -> BasketTraits.move(source, target.allocator()).close()),
        named("assign", BasketTraits::assign),
        named("moveFrom", BasketTraits::moveFrom));
  }

  @ParameterizedTest
  @MethodSource("operations")
  void aFailedAllocationChangesNeitherSide(BiConsumer<Basket, Basket> operation) {
    try (var failing = new TestResource();
        var other = new TestResource();
        Basket target = Basket.filled(Allocator.of(failing), 1);
        Basket source = Basket.filled(Allocator.of(other), 2)) {
      String before = target + " " + source;
      long bytes = failing.bytesInUse();
      int allowed = 0;
      while (!succeeds(failing, allowed, () -> operation.accept(target, source))) {
        assertEquals(before, target + " " + source);
        assertEquals(bytes, failing.bytesInUse());
        allowed++;
      }
      assertTrue(allowed >= 4, "every member allocates");
    }
  }

  private static boolean succeeds(TestResource resource, int allocations, Runnable operation) {
    resource.failAfter(allocations);
    try {
      operation.run();
      return true;
    } catch (AllocationException _) {
      return false;
    } finally {
      resource.failAfter(-1);
    }
  }

  @Test
  void aClosedObjectOrMemberIsRefusedBeforeAnythingChanges() {
    try (var resource = new TestResource();
        Basket live = Basket.filled(Allocator.of(resource), 1)) {
      String before = live.toString();
      Basket closed = Basket.filled(live.allocator(), 2);
      closed.history().visits().close();
      assertEveryTransferThrows(live, closed);
      closed.close();
      assertEveryTransferThrows(live, closed);
      assertThrows(IllegalStateException.class, () -> closed.orders().size());
      assertEquals(before, live.toString());
    }
  }

  private static void assertEveryTransferThrows(Basket live, Basket closed) {
    for (BiConsumer<Basket, Basket> transfer :
        List.<BiConsumer<Basket, Basket>>of(
            BasketTraits::swap, BasketTraits::assign, BasketTraits::moveFrom)) {
      assertThrows(IllegalStateException.class, () -> transfer.accept(live, closed));
      assertThrows(IllegalStateException.class, () -> transfer.accept(closed, live));
    }
  }
}
