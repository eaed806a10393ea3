package dev.pmr4j.it.records;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.MonotonicResource;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** A record's written accessor or constructor runs inside generated code, and may do anything. */
final class OwnCodeTest extends OnTestResource {
  private static final AtomicReference<Runnable> ONCE = new AtomicReference<>(() -> {});

  @UsesAllocator
  record Accessed(long first, long second) {
    @Override
    public long second() {
      ONCE.getAndSet(() -> {}).run();
      return second;
    }
  }

  @UsesAllocator
  record Checked(long id, long amount) {
    Checked {
      ONCE.getAndSet(() -> {}).run();
    }
  }

  @Test
  void anAccessorThatResetsTheResourceLeavesItsNextUserIntact() {
    try (var arena = new MonotonicResource()) {
      var records = new PmrArrayList<>(OwnCodeTest_AccessedTraits.INSTANCE, Allocator.of(arena));
      records.add(new Accessed(1, 2));
      List<Long> sevens = Collections.nCopies(16, 7L);
      var next = new AtomicReference<PmrArrayList<Long>>();
      ONCE.set(
          () -> {
            arena.reset();
            next.set(new PmrArrayList<>(TypeTraits.LONG, Allocator.of(arena)));
            next.get().addAll(sevens);
          });
      assertThrows(IllegalStateException.class, () -> records.add(new Accessed(3, 4)));
      assertEquals(sevens, next.get());
    }
  }

  @Test
  void aConstructorThatMovesTheCursorChangesNoRecord() {
    List<Checked> before = List.of(new Checked(1, 10), new Checked(2, 20));
    var records = list(OwnCodeTest_CheckedTraits.INSTANCE);
    records.addAll(before);
    var cursor = OwnCodeTest_CheckedTraits.cursor(records).moveTo(0);
    ONCE.set(cursor::moveNext);
    assertThrows(ConcurrentModificationException.class, () -> cursor.setAmount(11));
    assertEquals(before, records);
  }
}
