package dev.pmr4j.it.records;

import static dev.pmr4j.it.records.Shop.LONG_TEXT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrTreeSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A key that holds an object is filed by the stored copy, which need not equal the original. */
final class ObjectsInKeysTest extends OnTestResource {
  /** Equal only to itself, and each new one sorts before all the older ones. */
  @UsesAllocator
  static final class Ticket {
    private static int issued;
    final int rank = --issued;
    final Allocator allocator;

    Ticket(@AllocatorArg Allocator allocator) {
      this.allocator = allocator;
    }

    Ticket(Ticket other, @AllocatorArg Allocator allocator) {
      this(allocator);
    }
  }

  @UsesAllocator
  record Key(Ticket ticket, List<String> words, Key next) {}

  @UsesAllocator
  record Outer(Outer previous, Optional<Key> key) {}

  private final Ticket ticket = new Ticket(Allocator.ofDefault());
  private final Key key = new Key(ticket, List.of(LONG_TEXT), null);

  private <E> void assertFindsItsOwn(TypeTraits<E> traits, E element) {
    try (var set = new PmrHashSet<>(traits, allocator)) {
      for (int i = 0; i < 10; i++) {
        set.add(element);
      }
      assertEquals(10, set.stream().filter(set::contains).count());
    }
  }

  @Test
  void aHashSetFindsItsOwnElements() {
    assertFindsItsOwn(ObjectsInKeysTest_KeyTraits.INSTANCE, key);
    assertFindsItsOwn(ObjectsInKeysTest_KeyTraits.INSTANCE, new Key(null, null, key));
    assertFindsItsOwn(ObjectsInKeysTest_OuterTraits.INSTANCE, new Outer(null, Optional.of(key)));
    assertFindsItsOwn(
        PmrArrayList.traits(ObjectsInKeysTest_TicketTraits.INSTANCE), List.of(ticket));
  }

  @Test
  void anEmplacedKeyIsFiledByBothWhatWasTakenOverAndWhatWasCopied() {
    try (var set = new PmrHashSet<>(ObjectsInKeysTest_KeyTraits.INSTANCE, allocator)) {
      set.emplace(
          inner -> {
            var words = new PmrArrayList<>(TypeTraits.STRING, inner);
            words.add(LONG_TEXT);
            return new Key(new Ticket(inner), words, key);
          });
      assertTrue(set.contains(set.iterator().next()));
    }
  }

  @Test
  void sortedContainersOrderByTheStoredCopies() {
    Comparator<Key> byRank = Comparator.comparingInt(next -> next.ticket().rank);
    try (var set = new PmrTreeSet<>(ObjectsInKeysTest_KeyTraits.INSTANCE, byRank, allocator);
        var queue =
            new PmrPriorityQueue<>(ObjectsInKeysTest_KeyTraits.INSTANCE, byRank, allocator)) {
      for (int i = 0; i < 10; i++) {
        set.add(key);
        queue.add(key);
      }
      assertEquals(10, set.stream().filter(set::contains).count());
      assertEquals(Collections.min(queue, byRank), queue.peek());
    }
  }
}
