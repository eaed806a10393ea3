package dev.pmr4j.internal.codec;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says that a value cannot be stored, and where it is. Each record and collection that the
 * exception leaves adds its own step to the path, so a write that succeeds pays nothing for it.
 */
public final class Refusal extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_KEY = 80;
  private static final Pattern NAME = Pattern.compile("[\\p{javaJavaIdentifierPart}-]+|\\?");

  private final String type;
  private final String reason;
  private String path = "";

  /** The reason is a sentence without its capital and its full stop. */
  public Refusal(Object value, String reason) {
    this.type = value.getClass().getTypeName();
    this.reason = reason;
  }

  /** Returns a value, unless it is of a subclass, which may hold more than is stored. */
  public static <T> T unlessSubclass(T value, Class<?> type) {
    if (!value.getClass().equals(type)) {
      throw new Refusal(
          value,
          "it would come back as a plain "
              + type.getName()
              + ". Convert it, or map its class onto a stored type with TypeTraits.map");
    }
    return value;
  }

  /** Notes, if a failure is a refusal, which element of a collection was being written. */
  public static void atIndex(Throwable failure, long index) {
    if (failure instanceof Refusal refusal) {
      var _ = refusal.inElement(index);
    }
  }

  /** Notes, if a failure is a refusal, which component or entry was being written. */
  public static void atKey(Throwable failure, @Nullable Object key) {
    if (failure instanceof Refusal refusal) {
      var _ = refusal.under(key);
    }
  }

  /** Notes that some levels of a deep value are not on the stack, and so cannot add their steps. */
  public Refusal afterGap() {
    return in("...");
  }

  /** Notes that the value is in an element of a list, a set or an array. */
  public Refusal inElement(long index) {
    return in("[" + index + "]");
  }

  /** Notes that the value is in one of a map's keys. */
  public Refusal inKey() {
    return in(".<key>");
  }

  /** Notes that the value is in what a map has for a key. */
  public Refusal under(@Nullable Object key) {
    String text = String.valueOf(key);
    if (text.length() > LONGEST_KEY) {
      text = text.substring(0, LONGEST_KEY) + "...";
    }
    if (!(key instanceof String)) {
      return in("[" + text + "]");
    }
    return in(NAME.matcher(text).matches() ? "." + text : "[\"" + text + "\"]");
  }

  private Refusal in(String step) {
    path = step + path;
    return this;
  }

  @Override
  public String getMessage() {
    return "Cannot store a " + type + (path.isEmpty() ? "" : " at $" + path) + ": " + reason;
  }
}
