package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.resource.TestResource;
import java.nio.CharBuffer;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class PmrStringTest {
  static final List<String> AWKWARD_TEXTS =
      List.of(
          "",
          "\0",
          "\0\0",
          "\u00ff".repeat(8),
          "\u00ff".repeat(15),
          "\u00ff".repeat(16),
          "fifteen letters",
          "sixteen letters.",
          "\u0100",
          "\ud800",
          "\udc00\ud800",
          "ends in a pair \ud83d\ude00",
          "\uffff".repeat(1000));

  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  @Test
  void anyTextComesBackEqualAloneOrNested() {
    try (var nested = new PmrArrayList<>(PmrString.traits(), allocator)) {
      for (String text : AWKWARD_TEXTS) {
        try (var alone = new PmrString(text, allocator)) {
          assertEquals(text, alone.toString());
          assertEquals(text.hashCode(), alone.hashCode());
          nested.add(alone);
          assertEquals(alone, assertInstanceOf(PmrString.class, nested.getLast()));
        }
      }
      assertArrayEquals(AWKWARD_TEXTS.toArray(), nested.toArray());
    }
  }

  @Test
  void fifteenLatinCharactersNeedNoBlock() {
    try (var text = new PmrString(allocator)) {
      "\u00ff".repeat(15).chars().forEach(c -> text.append((char) c));
      assertEquals(0, resource.allocations());
      text.append('\u20ac');
      assertEquals(1, resource.blocksInUse());
      text.deleteCharAt(15).trimToSize();
      assertEquals(0, resource.blocksInUse());
      assertEquals("\u00ff".repeat(15), text.toString());
    }
  }

  @Test
  void appendingAllocatesOnlyNowAndThen() {
    try (var text = new PmrString(allocator)) {
      IntStream.range(0, 100_000).forEach(_ -> text.append('x'));
      assertTrue(resource.allocations() < 20);
      text.trimToSize();
      assertEquals(100_000, resource.bytesInUse());
      text.clear();
      resource.failAfter(0);
      text.setLength(100_000);
    }
  }

  @Test
  void valuesAreWrittenAsAStringBuilderWritesThem() {
    try (var text = new PmrString(allocator)) {
      text.append(1).append(2L).append(0.1f).append(0.5).append(true).append(new char[] {'a'});
      text.append((CharSequence) null)
          .append(null, 1, 3)
          .append("abc", 1, 2)
          .appendCodePoint(0x1F600);
      new Formatter(text, Locale.ROOT).format("%03d", 7);
      assertEquals("120.10.5trueanullulb\ud83d\ude00007", text.toString());
    }
  }

  @Test
  void anArgumentMayBeAWindowOnTheStringItself() {
    try (var text = new PmrString("0123456789", allocator)) {
      text.insert(1, CharBuffer.wrap(text, 2, 10)).append(text, 0, 3).replace(0, 1, text);
      assertEquals("023456789123456789023" + "23456789123456789023", text.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void randomEditsAndBadIndexesGiveWhatAStringBuilderGives(int seed) {
    var random = new Random(seed);
    var model = new StringBuilder();
    try (var owner = new PmrBox<>(PmrString.traits(), allocator)) {
      owner.set("");
      for (int step = 0; step < 5000; step++) {
        edit(model, (PmrString) owner.get(), random);
        assertEquals(model.toString(), owner.get().toString());
      }
    }
  }

  private static void edit(StringBuilder model, PmrString text, Random random) {
    int i = random.nextInt(-1, model.length() + 2);
    int j = random.nextInt(-1, model.length() + 2);
    char c =
        random.nextInt(40) == 0
            ? (char) random.nextInt(0xD7F0, 0xE010)
            : "ab\0\u00ff".charAt(random.nextInt(4));
    String word = String.valueOf(c).repeat(random.nextInt(9));
    switch (random.nextInt(14)) {
      case 0 -> alike(() -> model.append(c), () -> text.append(c));
      case 1 -> alike(() -> model.append(word, i, j), () -> text.append(word, i, j));
      case 2, 3 -> alike(() -> model.insert(i, word), () -> text.insert(i, word));
      case 4 -> alike(() -> model.insert(i, c), () -> text.insert(i, c));
      case 5 -> alike(() -> model.replace(i, j, word), () -> text.replace(i, j, word));
      case 6 -> alike(() -> model.delete(i, j), () -> text.delete(i, j));
      case 7 -> alike(() -> model.deleteCharAt(i), () -> text.deleteCharAt(i));
      case 8 ->
          alike(() -> run(() -> model.setCharAt(i, c)), () -> run(() -> text.setCharAt(i, c)));
      case 9 -> alike(() -> run(() -> model.setLength(i)), () -> run(() -> text.setLength(i)));
      case 10 -> alike(model::reverse, text::reverse);
      case 11 -> text.trimToSize();
      default -> {
        alike(() -> model.charAt(i), () -> text.charAt(i));
        alike(() -> model.subSequence(i, j), () -> text.subSequence(i, j));
        assertEquals(model.indexOf(word, i), text.indexOf(word, i));
        assertEquals(model.lastIndexOf(word), text.lastIndexOf(word));
        assertEquals(
            Integer.signum(model.toString().compareTo(word)),
            Integer.signum(text.compareTo(new PmrString(word, Payload.FOREIGN))));
      }
    }
  }

  private static String run(Runnable edit) {
    edit.run();
    return "done";
  }

  private static void alike(Supplier<?> expected, Supplier<?> actual) {
    assertEquals(outcome(expected), outcome(actual));
  }

  private static String outcome(Supplier<?> call) {
    try {
      return call.get().toString();
    } catch (IndexOutOfBoundsException _) {
      return "out of bounds";
    }
  }
}
