package dev.pmr4j.it.records;

import static dev.pmr4j.it.records.Shop.LONG_TEXT;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.it.records.Shop.Line;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** A constructor that appends to the record being read is refused, whether or not that grows it. */
final class AppendsDuringReadsTest extends OnTestResource {
  private static final ThreadLocal<Runnable> MEDDLING = ThreadLocal.withInitial(() -> () -> {});

  @UsesAllocator
  record Meddler(int id) {
    Meddler {
      MEDDLING.get().run();
    }
  }

  @UsesAllocator
  record Parts(Meddler first, CharSequence text, List<Line> lines, Set<Long> numbers) {}

  private void assertAlwaysNoticed(
      BiConsumer<AppendsDuringReadsTest_PartsTraits.Ref, Long> append) {
    var list =
        closedLater(new PmrArrayList<>(AppendsDuringReadsTest_PartsTraits.INSTANCE, allocator));
    list.add(new Parts(new Meddler(1), LONG_TEXT, List.of(), Set.of()));
    var parts = AppendsDuringReadsTest_PartsTraits.ref(list, 0);
    for (long i = 1; i <= 10; i++) {
      long number = i;
      MEDDLING.set(() -> append.accept(parts, number));
      try {
        assertThrows(ConcurrentModificationException.class, () -> list.get(0), "append " + i);
      } finally {
        MEDDLING.remove();
      }
    }
  }

  @Test
  void toAText() {
    assertAlwaysNoticed((parts, _) -> ((PmrString) parts.text()).append('x'));
  }

  @Test
  void toAList() {
    assertAlwaysNoticed((parts, number) -> parts.lines().add(new Line(1, 2, number)));
  }

  @Test
  void throughACursor() {
    assertAlwaysNoticed((parts, number) -> parts.linesCursor().append(1, 2, number));
  }

  @Test
  void toASetOfLongs() {
    assertAlwaysNoticed((parts, number) -> parts.numbers().add(number));
  }
}
