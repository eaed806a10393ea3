package dev.pmr4j.it.records;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.it.records.Shop.Order;
import java.lang.management.ManagementFactory;
import java.util.ConcurrentModificationException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A string component that is read in place behaves as the string does. */
final class StoredCharsTest extends OnTestResource {
  private CharSequence stored(String text) {
    var orders = list(Shop_OrderTraits.INSTANCE, new Order(1, text, List.of()));
    return Shop_OrderTraits.ref(orders, 0).symbolChars();
  }

  @Test
  void everyRangeIsTheStrings() {
    for (String text :
        List.of("", "fifteen letters", "more than fifteen letters", "a\ud83d\ude00b")) {
      CharSequence chars = stored(text);
      assertArrayEquals(text.codePoints().toArray(), chars.codePoints().parallel().toArray());
      assertArrayEquals(text.chars().toArray(), chars.chars().toArray());
      for (int start = 0; start <= text.length(); start++) {
        for (int end = start; end <= text.length(); end++) {
          assertEquals(text.substring(start, end), chars.subSequence(start, end));
          char[] target = new char[1 + end - start];
          chars.getChars(start, end, target, 1);
          assertEquals("\0" + text.substring(start, end), new String(target));
        }
      }
      int past = text.length() + 1;
      assertThrows(StringIndexOutOfBoundsException.class, () -> chars.charAt(past - 1));
      assertThrows(StringIndexOutOfBoundsException.class, () -> chars.subSequence(0, past));
    }
  }

  @Test
  void aShortRangeOfALongTextCopiesOnlyItself() {
    CharSequence chars = stored("x".repeat(1 << 20));
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 100; i++) {
      assertEquals("xx", chars.subSequence(i, i + 2));
    }
    assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 10 << 20);
  }

  @Test
  @SuppressWarnings("UndefinedEquals") // The set compares texts by their contents.
  void afterItsEndItDescribesItselfButIsNoArgument() {
    var orders = list(Shop_OrderTraits.INSTANCE, new Order(1, "symbol", List.of()));
    CharSequence chars = Shop_OrderTraits.ref(orders, 0).symbolChars();
    orders.clear();
    assertTrue(chars.toString().contains("has ended"));
    try (var text = new PmrString();
        var set = new PmrHashSet<>(PmrString.traits())) {
      set.add(chars.toString());
      assertThrows(ConcurrentModificationException.class, () -> text.append((Object) chars));
      assertThrows(ConcurrentModificationException.class, () -> text.set(chars));
      assertThrows(ConcurrentModificationException.class, () -> set.contains(chars));
    }
  }
}
