package dev.pmr4j.it.records;

import static dev.pmr4j.it.records.Shop.LONG_TEXT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrString;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A cursor stays good while its own parts, or the arguments of its own append, are in use. */
final class CursorsInUseTest extends OnTestResource {
  private static final int MANY = 10_000;

  @UsesAllocator
  record Step<T>(T previous, String name) {}

  @UsesAllocator
  record Item(int quantity) {
    Item {
      if (quantity < 0) {
        throw new IllegalArgumentException();
      }
    }
  }

  @UsesAllocator
  record Extremes(Item least, Item most) {}

  @UsesAllocator
  record Bill(long total, Extremes extremes, List<Item> items) {}

  private static Bill bill(int items) {
    return new Bill(
        0, new Extremes(new Item(0), new Item(0)), Collections.nCopies(items, new Item(1)));
  }

  @Test
  void anAppendMayReadTheRecordThatItsCursorIsOn() {
    var steps = list(CursorsInUseTest_StepTraits.traits(PmrString.traits()));
    var step = CursorsInUseTest_StepTraits.cursor(steps).append("", LONG_TEXT + 0);
    CharSequence name = step.nameChars();
    for (int i = 1; i < 20; i++) { // With room to spare, and while the list grows.
      step.setPrevious("a replacement, which the cursor must outlive");
      step.append(name, LONG_TEXT + i);
      assertEquals(new Step<>(LONG_TEXT + (i - 1), LONG_TEXT + i), steps.getLast());
      assertEquals(LONG_TEXT + i, name.toString());
    }
  }

  @Test
  void anAppendCannotReadThroughACursorThatIsOnNoRecord() {
    var steps = list(CursorsInUseTest_StepTraits.traits(PmrString.traits()));
    var step = CursorsInUseTest_StepTraits.cursor(steps).append("", "first");
    CharSequence name = step.nameChars();
    assertThrows(IllegalStateException.class, () -> step.rewind().append(name, LONG_TEXT));
    assertEquals(1, steps.size());
  }

  @Test
  void aNestedCursorOutlivesAnyNumberOfReplacementsInItsRecordsList() {
    var book = map(TypeTraits.STRING, PmrArrayList.traits(CursorsInUseTest_BillTraits.INSTANCE));
    book.put("ada", List.of(bill(MANY), bill(MANY)));
    for (var bill = CursorsInUseTest_BillTraits.cursor(book.get("ada")); bill.moveNext(); ) {
      for (var item = bill.itemsCursor(); item.moveNext(); ) {
        item.setQuantity(2);
      }
      bill.setTotal(7);
    }
    assertEquals(7, book.get("ada").getLast().total());
  }

  @Test
  void aReferenceOutlivesAnyNumberOfReplacementsThroughAReferenceIntoIt() {
    var bill =
        CursorsInUseTest_BillTraits.ref(list(CursorsInUseTest_BillTraits.INSTANCE, bill(0)), 0);
    var extremes = bill.extremesRef();
    for (int i = 0; i < MANY; i++) {
      extremes.setLeast(new Item(i));
      extremes.setMost(new Item(i + 1));
    }
    assertEquals(new Extremes(new Item(MANY - 1), new Item(MANY)), bill.extremes());
  }

  @Test
  void aReferenceOutlivesReplacementsBesideItWhileAViewIntoItIsInUse() {
    var bills = list(CursorsInUseTest_BillTraits.INSTANCE, bill(1));
    bills.add(bill(0));
    var bill = CursorsInUseTest_BillTraits.ref(bills, 0);
    List<Item> items = bill.items();
    for (int i = 0; i < MANY; i++) {
      bills.set(1, bill(0));
      assertEquals(1, items.size());
    }
    assertEquals(0, bill.total());
  }
}
