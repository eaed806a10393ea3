package dev.pmr4j.internal.value;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.Refusal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Stores a pattern as its flags in decimal, a colon and its text, and compiles it at each read.
 * Patterns have no {@code equals}, so like arrays they are compared by their contents.
 */
final class PatternValues {
  private static final Pattern LEADING_FLAGS = Pattern.compile("(?:\\(\\?[idmsuxU-]*\\))*+");
  private static final Pattern FLAGS = Pattern.compile("\\(\\s*\\?[\\sidmsucxU-]+\\)");

  private PatternValues() {}

  static Codec<Pattern> pattern() {
    return new ValueCodec<>(
        Pattern.class,
        Codec.of(TypeTraits.STRING),
        PatternValues::checkedText,
        PatternValues::compile,
        (pattern, seed) -> Hashing.of(text(pattern), seed),
        (one, other) -> one.flags() == other.flags() && one.pattern().equals(other.pattern()));
  }

  private static String text(Pattern pattern) {
    return pattern.flags() + ":" + pattern.pattern();
  }

  /** A pattern tells only the flags at its end. Those at its start are lost if they differed. */
  private static String checkedText(Pattern pattern) {
    Matcher start = LEADING_FLAGS.matcher(pattern.pattern());
    if ((pattern.flags() & Pattern.LITERAL) == 0
        && start.lookingAt()
        && FLAGS.matcher(pattern.pattern()).find(start.end())) {
      throw new Refusal(
          pattern,
          pattern
              + " changes its flags midway, so those that it began with are not known. Use a"
              + " group such as (?i:...)");
    }
    return text(pattern);
  }

  private static Pattern compile(String text) {
    int colon = text.indexOf(':');
    return Pattern.compile(text.substring(colon + 1), Integer.parseInt(text, 0, colon, 10));
  }
}
