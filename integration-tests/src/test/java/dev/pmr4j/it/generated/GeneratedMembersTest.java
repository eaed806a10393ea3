package dev.pmr4j.it.generated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Propagation;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The members of generated classes, through copies, moves and comparisons. */
final class GeneratedMembersTest {
  @UsesAllocator
  interface Everything extends AllocatorAware {
    Set<String> set();

    NavigableSet<Integer> sortedSet();

    SortedMap<String, List<Long>> sortedMap();

    Deque<Integer> deque();

    PmrLinkedList<Integer> linked();

    PmrPriorityQueue<Integer> heap();

    PmrBox<Long> box();

    PmrString text();

    default void fill(Integer... numbers) {
      set().add("s");
      sortedMap().put("k", List.of(1L));
      text().append("t");
      box().set(1L);
      sortedSet().addAll(List.of(numbers));
      heap().addAll(List.of(numbers));
      deque().addAll(sortedSet());
      linked().addAll(sortedSet());
    }
  }

  @UsesAllocator
  static final class Title implements AllocatorAware {
    final PmrString text;

    Title(CharSequence text, @AllocatorArg Allocator allocator) {
      this.text = new PmrString(text, allocator);
    }

    Title(Title other, @AllocatorArg Allocator allocator) {
      this(other.text, allocator);
    }

    @Override
    public Allocator allocator() {
      return text.allocator();
    }

    @Override
    public void close() {
      text.close();
    }
  }

  @UsesAllocator
  interface Book extends AllocatorAware {
    Title title();

    Basket basket();
  }

  @UsesAllocator
  interface Tree extends AllocatorAware {
    int value();

    PmrArrayList<Tree> children();
  }

  private final TestResource resource = new TestResource();
  private final TestResource elsewhere = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  @AfterEach
  void nothingLeaked() {
    resource.close();
    elsewhere.close();
  }

  @Test
  void objectsAreEqualByValueWhateverTheirAllocators() {
    try (Basket basket = Basket.filled(allocator, 1);
        Basket twin = Basket.filled(Allocator.of(elsewhere), 1)) {
      assertEquals(basket, twin);
      assertEquals(basket.hashCode(), twin.hashCode());
      twin.setId(2);
      assertNotEquals(basket, twin);
      twin.setId(1);
      twin.history().visits().add(9L);
      assertNotEquals(basket, twin);
    }
  }

  @Test
  void everyKindOfContainerIsCopiedAndComparedByItsContents() {
    try (Everything first = GeneratedMembersTest_EverythingTraits.construct(allocator);
        Everything second = GeneratedMembersTest_EverythingTraits.construct(allocator)) {
      first.fill(1, 2, 3);
      second.fill(1, 3, 2);
      assertEquals(first, second);
      assertEquals(first.hashCode(), second.hashCode());
      try (Everything moved =
          GeneratedMembersTest_EverythingTraits.move(second, Allocator.of(elsewhere))) {
        assertEquals(first, moved);
        assertEquals(first.hashCode(), moved.hashCode());
        assertTrue(second.box().isEmpty());
        moved.deque().addFirst(moved.deque().removeLast());
        assertNotEquals(first, moved);
      }
    }
  }

  @Test
  void containersAndGeneratedMembersStayWithTheirOwnerThroughEveryTransfer() {
    try (Basket basket = Basket.filled(allocator, 1);
        Basket other = Basket.filled(allocator, 2)) {
      List<Long> visits = basket.history().visits();
      BasketTraits.swap(basket, other);
      assertEquals(List.of(2L), visits);
      BasketTraits.assign(basket, other);
      assertEquals(List.of(1L), visits);
      BasketTraits.move(basket).close();
      assertEquals(List.of(), visits);
    }
  }

  @Test
  void aMemberNeverChangesAllocatorApartFromItsOwner() {
    Allocator travelling = Allocator.of(elsewhere).with(Propagation.ON_COPY_ASSIGNMENT);
    try (Basket basket = Basket.filled(allocator.with(Propagation.ON_COPY_ASSIGNMENT), 1);
        Basket.History history = Basket_HistoryTraits.construct(travelling);
        var visits = new PmrArrayList<>(TypeTraits.LONG, travelling)) {
      basket.history().visits().assign(visits);
      Basket_HistoryTraits.assign(basket.history(), history);
      basket.parts().forEach(part -> assertSame(resource, part.allocator().resource()));
    }
  }

  @Test
  void transfersFromAnObjectToItselfChangeNothing() {
    try (Basket basket = Basket.filled(allocator, 1)) {
      String before = basket.toString();
      BasketTraits.assign(basket, basket);
      BasketTraits.moveFrom(basket, basket);
      BasketTraits.swap(basket, basket);
      assertEquals(before, basket.toString());
    }
  }

  @Test
  void anObjectCanBeReplacedByAPartOfItself() {
    try (Tree root = GeneratedMembersTest_TreeTraits.construct(allocator, 0)) {
      Tree node = root;
      for (int value = 1; value <= 3; value++) {
        node = node.children().emplace(GeneratedMembersTest_TreeTraits.of(value));
      }
      GeneratedMembersTest_TreeTraits.assign(root, root.children().getFirst());
      GeneratedMembersTest_TreeTraits.moveFrom(root, root.children().getFirst());
      assertEquals("Tree[value=2, children=[Tree[value=3, children=[]]]]", root.toString());
    }
  }

  @Test
  void membersThatNeedArgumentsAreBuiltFromConstructionsAndMovedWithoutACopy() {
    try (Book book = book()) {
      Title title = book.title();
      long allocations = resource.allocations();
      try (Book moved = GeneratedMembersTest_BookTraits.move(book)) {
        assertEquals(allocations, resource.allocations());
        assertSame(title, moved.title());
        assertEquals(7, moved.basket().getId());
        assertTrue(book.basket().isEmpty());
        assertThrows(IllegalStateException.class, book::title);
        GeneratedMembersTest_BookTraits.assign(book, moved);
        assertEquals(title.text, book.title().text);
      }
    }
  }

  private Book book() {
    return GeneratedMembersTest_BookTraits.construct(
        allocator,
        GeneratedMembersTest_TitleTraits.of("a title too long to be stored inline"),
        own -> Basket.filled(own, 7));
  }

  @Test
  void aConstructionThatIgnoresItsAllocatorIsRefused() {
    try (Basket foreign = Basket.filled(Allocator.of(elsewhere), 1)) {
      var title = GeneratedMembersTest_TitleTraits.of("a title too long to be stored inline");
      assertThrows(
          IllegalArgumentException.class,
          () -> GeneratedMembersTest_BookTraits.construct(allocator, title, _ -> foreign));
    }
  }

  @Test
  void anElementTakesItsContainersInnerAllocatorAndNothingTouchesTheDefault() {
    Resources.withDefault(
        Resources.nullResource(),
        () -> {
          try (var baskets =
                  new PmrArrayList<>(
                      BasketTraits.INSTANCE, Allocator.scoped(allocator, Allocator.of(elsewhere)));
              Basket outside = Basket.filled(allocator, 1)) {
            baskets.add(outside);
            baskets.emplace(BasketTraits.of(2));
            baskets.adopt(Basket.filled(allocator, 3));
            assertEquals(outside, baskets.getFirst());
            for (Basket basket : baskets) {
              basket.parts().forEach(part -> assertSame(elsewhere, part.allocator().resource()));
            }
          }
        });
  }
}
