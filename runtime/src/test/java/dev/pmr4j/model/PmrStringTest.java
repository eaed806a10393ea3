package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.TestResource;
import java.nio.CharBuffer;
import java.util.ConcurrentModificationException;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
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

  @Test
  void makingRoomBeforeEachAppendAllocatesOnlyNowAndThen() {
    try (var text = new PmrString(allocator)) {
      for (int i = 0; i < 5000; i++) {
        text.ensureCapacity(text.length() + 10);
        text.append("0123456789");
      }
      assertTrue(resource.allocations() < 20);
    }
  }

  @Test
  void aSizePastTheLimitIsRefusedBeforeAnyWork() {
    var endless = new Scripted("x", Integer.MAX_VALUE, _ -> {});
    try (var text = new PmrString("kept", allocator)) {
      assertThrows(AllocationException.class, () -> text.setLength(Integer.MAX_VALUE));
      assertThrows(AllocationException.class, () -> text.ensureCapacity(Integer.MAX_VALUE));
      assertThrows(AllocationException.class, () -> text.append(endless));
      assertThrows(AllocationException.class, () -> text.insert(0, endless));
      assertThrows(AllocationException.class, () -> new PmrString(endless, allocator));
      assertEquals("kept", text.toString());
      assertEquals(0, resource.allocations());
    }
  }

  @Test
  void onlyGrowthIsHeldToTheAllocatorsLimit() {
    var limited = new CountingAllocator(resource);
    try (var text = new PmrString("0123456789", limited)) {
      limited.maxSize = 5;
      text.setCharAt(0, 'x');
      text.deleteCharAt(1).reverse().setLength(8);
      assertThrows(AllocationException.class, () -> text.append('x'));
      assertEquals("98765432", text.toString());
    }
  }

  @Test
  @SuppressWarnings("UndefinedEquals") // A container compares texts by their contents.
  void anEndedStringDescribesItselfButIsNoArgument() {
    var ended = new PmrString("text", allocator);
    ended.close();
    assertEquals("PmrString[The container is closed]", ended.toString());
    try (var text = new PmrString(ended.toString(), allocator);
        var set = new PmrHashSet<>(PmrString.traits(), allocator);
        var list = new PmrArrayList<>(PmrString.traits(), allocator)) {
      set.add(text);
      list.add(text);
      List<Executable> uses =
          List.of(
              () -> text.append(ended),
              () -> text.append((Object) ended),
              () -> text.append(ended, 0, 1),
              () -> text.append(CharBuffer.wrap(ended)),
              () -> text.insert(0, ended),
              () -> text.replace(0, 1, ended),
              () -> text.set(ended),
              () -> text.indexOf(ended),
              () -> text.contentEquals(ended),
              () -> text.compareTo(ended),
              () -> new PmrString(ended, allocator),
              () -> set.contains(ended),
              () -> set.add(ended),
              () -> list.contains(ended),
              () -> list.add(ended));
      uses.forEach(use -> assertThrows(IllegalStateException.class, use));
      assertEquals(ended.toString(), text.toString());
      assertEquals(List.of(ended.toString()), List.of(list.toArray()));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 20_000})
  void anArgumentThatEndsTheStringAtAnyCallTouchesNothingElse(int length) {
    String original = "a".repeat(length);
    List<BiConsumer<PmrString, CharSequence>> uses =
        List.of(
            PmrString::append,
            PmrString::set,
            (text, argument) -> text.insert(3, argument),
            PmrString::contentEquals,
            PmrString::indexOf,
            PmrString::lastIndexOf);
    for (var use : uses) {
      for (int when : new int[] {0, 1, length / 2, length}) {
        try (var pool = new PoolResource(resource)) {
          var text = new PmrString(original, Allocator.of(pool));
          var heir = new PmrString(Allocator.of(pool));
          IntConsumer ending =
              call -> {
                if (call == when) {
                  text.close();
                  heir.append("b".repeat(length));
                }
              };
          assertThrows(
              IllegalStateException.class,
              () -> use.accept(text, new Scripted("a", length, ending)));
          assertEquals("b".repeat(length), heir.toString());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 20_000})
  void anArgumentMayThrowOrEditTheStringAsItIsRead(int length) {
    try (var text = new PmrString("0123456789", allocator)) {
      var failing = new Scripted("a", length, call -> Objects.checkIndex(call, length));
      assertThrows(IndexOutOfBoundsException.class, () -> text.set(failing));
      assertEquals("0123456789", text.toString());

      var shortening = new Scripted("a", length, call -> text.setLength(call < 9 ? 10 : 2));
      assertThrows(StringIndexOutOfBoundsException.class, () -> text.insert(5, shortening));
      text.append(new Scripted("a", length, _ -> text.set("new")));
      assertEquals("new" + "a".repeat(length), text.toString());
    }
  }

  @Test
  @SuppressWarnings("UndefinedEquals") // A container compares texts by their contents.
  void aKeyThatEmptiesTheContainerNeverMatchesTheNextOwnerOfTheBlock() {
    try (var pool = new PoolResource(resource);
        var list = new PmrArrayList<>(PmrString.traits(), Allocator.of(pool));
        var heir = new PmrString(Allocator.of(pool))) {
      list.add("a".repeat(40));
      var key =
          new Scripted(
              "b",
              40,
              _ -> {
                list.clear();
                heir.set("b".repeat(40));
              });
      try {
        assertFalse(list.contains(key));
      } catch (ConcurrentModificationException _) {
        // A refusal reads nothing either.
      }
    }
  }

  /** Repeats a character, and runs a script with the number of each call. */
  private static final class Scripted implements CharSequence {
    private final String unit;
    private final int length;
    private final IntConsumer script;
    private int calls;

    Scripted(String unit, int length, IntConsumer script) {
      this.unit = unit;
      this.length = length;
      this.script = script;
    }

    @Override
    public int length() {
      script.accept(calls++);
      return length;
    }

    @Override
    public char charAt(int index) {
      script.accept(calls++);
      return unit.charAt(0);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return new Scripted(unit, end - start, script);
    }

    @Override
    public String toString() {
      return unit.repeat(length);
    }
  }
}
