package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.resource.TestResource;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls every method that a string shares with a builder on both, with good and bad arguments. */
final class StringBuilderModelTest {
  private static final String NARROW = "ab\0\u00ff";
  private static final String WIDE = "a\u0100\ud83d\ude00";

  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);
  private final StringBuilder model = new StringBuilder();

  @ParameterizedTest
  @CsvSource({"1, 6, 20000", "2, 30, 20000", "3, 20000, 600"})
  void resultsAndExceptionTypesAreABuilders(int seed, int longestWord, int steps) {
    var random = new Random(seed);
    try (var owner = new PmrBox<>(PmrString.traits(), allocator)) {
      owner.set("");
      for (int step = 0; step < steps; step++) {
        var text = (PmrString) owner.get();
        String word = word(random, longestWord);
        try (var stored = new PmrString(word, allocator)) {
          switch (random.nextInt(7)) {
            case 0 -> call(text, null, null, random);
            case 1 -> call(text, stored, word, random);
            case 2 -> call(text, CharBuffer.wrap(word), word, random);
            case 3 -> call(text, owner.get(), model.toString(), random);
            default -> call(text, word, word, random);
          }
          assertEquals(model.compareTo(new StringBuilder(word)), text.compareTo(stored));
        }
        assertEquals(model.toString(), owner.get().toString());
        if (model.length() > 4 * longestWord) {
          model.setLength(longestWord);
          text.setLength(longestWord);
        }
      }
    }
  }

  private static String word(Random random, int longest) {
    String alphabet = random.nextInt(8) == 0 ? WIDE : NARROW;
    var word = new StringBuilder();
    random.ints(random.nextInt(longest), 0, 4).forEach(i -> word.append(alphabet.charAt(i)));
    return word.toString();
  }

  /** Makes one call, in which the string's argument has the same characters as the word. */
  private void call(PmrString text, CharSequence argument, String word, Random random) {
    int i = index(random);
    int j = index(random);
    char c = (random.nextInt(8) == 0 ? WIDE : NARROW).charAt(random.nextInt(4));
    int codePoint = random.nextInt(-0x1000, 0x120000);
    char[] array = word == null ? null : word.toCharArray();
    switch (random.nextInt(17)) {
      case 0 -> alike(() -> model.append(c), () -> text.append(c));
      case 1 -> alike(() -> model.append(word), () -> text.append(argument));
      case 2 -> alike(() -> model.append(word, i, j), () -> text.append(argument, i, j));
      case 3 -> alike(() -> model.append((Object) word), () -> text.append((Object) argument));
      case 4 -> alike(() -> model.append(array), () -> text.append(array));
      case 5 ->
          alike(() -> model.appendCodePoint(codePoint), () -> text.appendCodePoint(codePoint));
      case 6 -> alike(() -> model.insert(i, word), () -> text.insert(i, argument));
      case 7 -> alike(() -> model.insert(i, c), () -> text.insert(i, c));
      case 8 -> alike(() -> model.replace(i, j, word), () -> text.replace(i, j, argument));
      case 9 -> alike(() -> model.delete(i, j), () -> text.delete(i, j));
      case 10 -> alike(() -> model.deleteCharAt(i), () -> text.deleteCharAt(i));
      case 11 -> alike(done(() -> model.setCharAt(i, c)), done(() -> text.setCharAt(i, c)));
      case 12 -> alike(model::reverse, text::reverse);
      case 13 -> text.trimToSize();
      case 14 -> {
        int length = Math.min(i, model.length() + 20);
        alike(done(() -> model.setLength(length)), done(() -> text.setLength(length)));
        text.ensureCapacity(length + 9);
      }
      case 15 -> {
        alike(() -> model.indexOf(word), () -> text.indexOf(argument));
        alike(() -> model.indexOf(word, i), () -> text.indexOf(argument, i));
        alike(() -> model.lastIndexOf(word), () -> text.lastIndexOf(argument));
      }
      default -> read(text, i, j, random.nextInt(-1, 4));
    }
  }

  private int index(Random random) {
    return switch (random.nextInt(30)) {
      case 0 -> Integer.MIN_VALUE;
      case 1 -> Integer.MAX_VALUE;
      default -> random.nextInt(-1, model.length() + 2);
    };
  }

  private void read(PmrString text, int i, int j, int offset) {
    alike(model::isEmpty, text::isEmpty);
    alike(() -> model.charAt(i), () -> text.charAt(i));
    alike(() -> model.substring(i), () -> text.substring(i));
    alike(() -> model.subSequence(i, j), () -> text.subSequence(i, j));
    alike(() -> charsOf(model, i, j, offset), () -> charsOf(text, i, j, offset));
    alike(() -> list(model.chars()), () -> list(text.chars().parallel()));
    alike(() -> list(model.codePoints()), () -> list(text.codePoints().parallel()));
    if (model.length() < 20) {
      model.chars().forEach(each -> model.append((char) each));
      text.chars().limit(99).forEach(each -> text.append((char) each));
    }
  }

  private static String charsOf(CharSequence text, int start, int end, int offset) {
    char[] target = new char[text.length() / 2];
    text.getChars(start, end, target, offset);
    return new String(target);
  }

  private static String list(IntStream stream) {
    return Arrays.toString(stream.toArray());
  }

  private static Supplier<String> done(Runnable edit) {
    return () -> {
      edit.run();
      return "done";
    };
  }

  private static void alike(Supplier<?> expected, Supplier<?> actual) {
    assertEquals(outcome(expected), outcome(actual));
  }

  private static Object outcome(Supplier<?> call) {
    try {
      return call.get().toString();
    } catch (RuntimeException e) {
      return e.getClass();
    }
  }
}
