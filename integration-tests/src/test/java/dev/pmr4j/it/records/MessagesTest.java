package dev.pmr4j.it.records;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrTreeSet;
import dev.pmr4j.it.records.Shop.Line;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a user reads after printing a reference, or after a common mistake. */
final class MessagesTest extends OnTestResource {
  private static final Line LINE = new Line(7, 2, 990);

  @Test
  void referencesPrintAsTheirRecord() {
    var lines = list(Shop_LineTraits.INSTANCE, LINE);
    assertEquals(LINE.toString(), Shop_LineTraits.ref(lines, 0).toString());

    var stock = map(TypeTraits.LONG, Shop_LineTraits.INSTANCE);
    stock.put(7L, LINE);
    var lookup = Shop_LineTraits.lookup(stock);
    assertTrue(lookup.findLong(7));
    assertEquals(LINE.toString(), lookup.toString());
  }

  @Test
  void aCursorWithNoRecordPrintsTheReason() {
    var lines = list(Shop_LineTraits.INSTANCE, LINE);
    var cursor = Shop_LineTraits.cursor(lines);
    assertContains("only after a move", cursor.toString());
    assertTrue(cursor.moveNext());
    assertEquals(LINE.toString(), cursor.toString());
    lines.add(LINE);
    assertContains("structurally changed", cursor.toString());
    lines.close();
    assertContains("closed", cursor.toString());
  }

  @Test
  void aLinkedListSaysHowToChangeARecord() {
    var lines = closedLater(new PmrLinkedList<>(Shop_LineTraits.INSTANCE, allocator));
    lines.add(LINE);
    var failure = assertThrows(IllegalArgumentException.class, () -> Shop_LineTraits.cursor(lines));
    assertContains("store the changed record", failure.getMessage());
  }

  @Test
  void sortedContainersAskForAnOrder() {
    List<Collection<Line>> containers =
        List.of(
            closedLater(new PmrTreeSet<>(Shop_LineTraits.INSTANCE, allocator)),
            closedLater(new PmrPriorityQueue<>(Shop_LineTraits.INSTANCE, allocator)));
    for (Collection<Line> lines : containers) {
      var failure = assertThrows(ClassCastException.class, () -> lines.add(LINE));
      assertContains("give the container a comparator", failure.getMessage());
    }
  }

  private static void assertContains(String expected, String text) {
    assertTrue(text.contains(expected), text);
  }
}
