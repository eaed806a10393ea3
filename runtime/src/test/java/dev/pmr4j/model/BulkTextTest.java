package dev.pmr4j.model;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.resource.PoolResource;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Text moves and compares many characters at a time, in ways that depend on its length. */
final class BulkTextTest {
  private static final char[] ODD = {0, 0x7F, 0x80, 0xFF, 0x100, 0xD800, 0xDC00, 0xFFFF};

  @AutoClose private final PoolResource pool = new PoolResource();
  private final Allocator allocator = Allocator.of(pool);
  private final Random random = new Random(1);

  private String letters(int length) {
    var text = new StringBuilder();
    random.ints(length, 'a', 'z').forEach(text::appendCodePoint);
    return text.toString();
  }

  private static String with(String text, int index, char replacement) {
    return text.substring(0, index) + replacement + text.substring(index + 1);
  }

  @Test
  void everyCharacterOfAShortTextCounts() {
    for (int length = 1; length <= 20; length++) {
      for (String text : List.of(letters(length), "\u00ff".repeat(length))) {
        var list = new PmrArrayList<>(STRING, allocator);
        list.add(text);
        for (int index = 0; index < length; index++) {
          for (char odd : ODD) {
            String other = with(text, index, odd);
            assertEquals(other.equals(text), list.contains(other));
            list.add(other);
            assertEquals(list.size() - 1, list.lastIndexOf(other));
            assertEquals(other, list.removeLast());
          }
        }
      }
    }
  }

  @Test
  void longTextsComeBackWholeWhereverAWideCharacterIs() {
    var list = new PmrArrayList<>(STRING, allocator);
    for (int length : new int[] {47, 48, 49, 192, 193, 4095, 4096, 4097, 8192, 9000}) {
      for (int index : new int[] {0, length / 2, Math.min(4095, length - 1), length - 1}) {
        for (char odd : ODD) {
          String text = with(letters(length), index, odd);
          list.add(text);
          assertEquals(text, list.removeLast());
          try (var string = new PmrString(allocator)) {
            string.append("ends").insert(2, text);
            assertEquals("en" + text + "ds", string.toString());
            assertEquals(text, string.substring(2, 2 + length));
          }
        }
      }
    }
  }

  @Test
  void threadsDoNotSeeEachOthersTexts() {
    var list = new PmrArrayList<>(STRING, allocator);
    List<String> texts = IntStream.range(0, 64).mapToObj(i -> letters(500 + i)).toList();
    list.addAll(texts);
    assertFalse(
        IntStream.range(0, 50_000)
            .parallel()
            .anyMatch(i -> !texts.get(i % 64).equals(list.get(i % 64))));
  }

  @Test
  void aTreeOrdersKeysWithLongCommonPrefixesAsTheJdkDoes() {
    List<String> keys = new ArrayList<>(List.of("", letters(150), "\u00ff".repeat(40)));
    while (keys.size() < 6000) {
      String key = keys.get(random.nextInt(keys.size()));
      int index = random.nextInt(key.length() + 1);
      char odd = ODD[random.nextInt(random.nextInt(4) == 0 ? ODD.length : 4)];
      keys.add(
          switch (random.nextInt(3)) {
            case 0 -> key.substring(0, index);
            case 1 -> key + letters(random.nextInt(20));
            default -> with(key + "x", index, odd);
          });
    }
    var model = new TreeMap<String, Integer>();
    var tree = new PmrTreeMap<>(STRING, INT, allocator);
    for (int i = 0; i < 3 * keys.size(); i++) {
      String key = keys.get(random.nextInt(keys.size()));
      assertEquals(model.lowerKey(key), tree.lowerKey(key));
      assertEquals(model.ceilingKey(key), tree.ceilingKey(key));
      if (random.nextInt(3) == 0) {
        assertEquals(model.remove(key), tree.remove(key));
      } else {
        assertEquals(model.put(key, i), tree.put(key, i));
      }
    }
    assertEquals(List.copyOf(model.keySet()), List.copyOf(tree.keySet()));
  }
}
