package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Texts;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.internal.text.StringStore;
import dev.pmr4j.internal.text.TextCodec;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Mutable text in an allocator: C++'s {@code pmr::string} and {@code stringstream}. It holds any
 * sequence of {@code char}s, and allocates nothing for up to 15 Latin-1 characters.
 *
 * <p>Methods that {@link StringBuilder} also has behave as they do there, and any argument may be
 * this string itself. Unlike builders, two of these are equal when their text is. See {@link
 * PmrContainer} for lifetime and threading.
 */
public final class PmrString
    implements CharSequence, Appendable, Comparable<PmrString>, PmrContainer<PmrString> {
  static {
    Containers.link();
  }

  private static final Traits TRAITS = new Traits();

  final StringStore store;

  /** Creates an empty string on the default resource. */
  public PmrString() {
    this(Allocator.ofDefault());
  }

  /**
   * Creates an empty string.
   *
   * @param allocator where to store its text
   */
  public PmrString(Allocator allocator) {
    this(TRAITS.create(allocator));
  }

  /**
   * Copies a text to the default resource.
   *
   * @param text the text to copy
   */
  public PmrString(CharSequence text) {
    this(text, Allocator.ofDefault());
  }

  /**
   * Copies a string into the allocator that its own {@linkplain Allocator#selectOnCopy selects}.
   *
   * @param source the string to copy
   */
  public PmrString(PmrString source) {
    this(source, source.allocator().selectOnCopy());
  }

  /**
   * Copies a text into an allocator.
   *
   * @param text the text to copy
   * @param allocator where to store the copy
   */
  public PmrString(CharSequence text, Allocator allocator) {
    this(TRAITS.build(Objects.requireNonNull(text, "text"), Site.topLevel(allocator)));
  }

  private PmrString(StringStore store) {
    this.store = store;
  }

  /**
   * Returns traits that nest any text in another container, which lends it as a {@code PmrString}
   * and copies it out as a {@code String}. Texts are compared by their characters. {@link
   * TypeTraits#STRING} is smaller and faster for text that does not change in place.
   *
   * @return the traits
   */
  public static TypeTraits<CharSequence> traits() {
    return TRAITS;
  }

  @Override
  public int length() {
    return store.size();
  }

  @Override
  public char charAt(int index) {
    return store.charAt(index);
  }

  /** Returns a heap copy of a range. */
  @Override
  public String subSequence(int start, int end) {
    return substring(start, end);
  }

  /**
   * Copies the end of the text to the heap.
   *
   * @param start the first index
   * @return the characters from there on
   */
  public String substring(int start) {
    return substring(start, length());
  }

  /**
   * Copies a range to the heap.
   *
   * @param start the first index
   * @param end the index after the last
   * @return the characters in between
   */
  public String substring(int start, int end) {
    return store.substring(start, end);
  }

  @Override
  public void getChars(int start, int end, char[] target, int targetStart) {
    store.getChars(start, end, target, targetStart);
  }

  @Override
  public IntStream chars() {
    return Texts.chars(this);
  }

  @Override
  public IntStream codePoints() {
    return Texts.codePoints(this);
  }

  @Override
  public PmrString append(char c) {
    store.append(c);
    return this;
  }

  @Override
  public PmrString append(@Nullable CharSequence text) {
    CharSequence source = orNull(text);
    store.append(source, 0, source.length());
    return this;
  }

  @Override
  public PmrString append(@Nullable CharSequence text, int start, int end) {
    CharSequence source = orNull(text);
    Objects.checkFromToIndex(start, end, source.length());
    store.append(source, start, end);
    return this;
  }

  private static CharSequence orNull(@Nullable CharSequence text) {
    return text == null ? "null" : text;
  }

  /**
   * Appends characters.
   *
   * @param chars the characters
   * @return this string
   */
  public PmrString append(char[] chars) {
    return append(new String(chars));
  }

  /**
   * Appends a value as {@link String#valueOf(Object)} writes it. Numbers and booleans come here
   * too.
   *
   * @param value any value
   * @return this string
   */
  public PmrString append(@Nullable Object value) {
    if (value instanceof PmrString text) {
      return append(text);
    }
    // What has ended must throw here, since its toString would only say so.
    if (value instanceof CharSequence text) {
      var _ = text.length();
    } else if (value instanceof PmrContainer<?>) {
      Stores.of(value).check();
    }
    return append(String.valueOf(value));
  }

  /**
   * Appends a code point, as one or two characters.
   *
   * @param codePoint a Unicode code point
   * @return this string
   */
  public PmrString appendCodePoint(int codePoint) {
    return append(Character.toString(codePoint));
  }

  /**
   * Inserts a text.
   *
   * @param index where it will start
   * @param text the text; null is inserted as {@code "null"}
   * @return this string
   */
  public PmrString insert(int index, CharSequence text) {
    Texts.checkRange(index, index, length());
    store.replace(index, index, orNull(text));
    return this;
  }

  /**
   * Inserts a character.
   *
   * @param index where it will be
   * @param c the character
   * @return this string
   */
  public PmrString insert(int index, char c) {
    return insert(index, String.valueOf(c));
  }

  /**
   * Replaces a range.
   *
   * @param start the first index
   * @param end the index after the last, which may lie past the end
   * @param text what takes its place
   * @return this string
   */
  public PmrString replace(int start, int end, CharSequence text) {
    store.replace(start, end, text);
    return this;
  }

  /**
   * Replaces the whole text. The allocator stays.
   *
   * @param text the new text
   */
  public void set(CharSequence text) {
    replace(0, Integer.MAX_VALUE, text);
  }

  /**
   * Replaces a character.
   *
   * @param index its position
   * @param c the new character
   */
  public void setCharAt(int index, char c) {
    store.setCharAt(index, c);
  }

  /**
   * Removes a range.
   *
   * @param start the first index
   * @param end the index after the last, which may lie past the end
   * @return this string
   */
  public PmrString delete(int start, int end) {
    return replace(start, end, "");
  }

  /**
   * Removes a character.
   *
   * @param index its position
   * @return this string
   */
  public PmrString deleteCharAt(int index) {
    return delete(index, Texts.checkIndex(index, length()) + 1);
  }

  /** Removes all text, and keeps the storage. */
  public void clear() {
    set("");
  }

  /**
   * Cuts the text, or pads it with NUL characters.
   *
   * @param length the new length
   */
  public void setLength(int length) {
    store.setLength(length);
  }

  /**
   * Reverses the text, keeping each surrogate pair in order.
   *
   * @return this string
   */
  public PmrString reverse() {
    store.reverse();
    return this;
  }

  /**
   * Finds a text.
   *
   * @param text what to find
   * @return where it first occurs, or -1
   */
  public int indexOf(CharSequence text) {
    return indexOf(text, 0);
  }

  /**
   * Finds a text from an index on.
   *
   * @param text what to find
   * @param from where to start
   * @return where it first occurs from there, or -1
   */
  public int indexOf(CharSequence text, int from) {
    return store.indexOf(text, from);
  }

  /**
   * Finds a text from the end.
   *
   * @param text what to find
   * @return where it last occurs, or -1
   */
  public int lastIndexOf(CharSequence text) {
    return store.lastIndexOf(text);
  }

  /**
   * Makes room, so that the storage need not grow until the text is this long, or gets its first
   * character outside Latin-1.
   *
   * @param capacity a number of characters
   */
  public void ensureCapacity(int capacity) {
    store.reserve(capacity);
  }

  /** Frees the storage that the text does not need. */
  public void trimToSize() {
    store.trim();
  }

  /**
   * Compares with any kind of text.
   *
   * @param text the other text
   * @return whether it has the same characters
   */
  public boolean contentEquals(CharSequence text) {
    return store.contentEquals(text);
  }

  /** Orders as {@link String#compareTo} does. */
  @Override
  public int compareTo(PmrString other) {
    return store.compare(other);
  }

  /** Returns whether the argument is a {@code PmrString} with the same characters. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PmrString text && contentEquals(text);
  }

  /** Returns the hash code of a {@code String} with the same characters. */
  @Override
  public int hashCode() {
    int hash = 0;
    for (int i = 0; i < length(); i++) {
      hash = 31 * hash + charAt(i);
    }
    return hash;
  }

  /** Returns a heap copy of the text, or why there is none, so that logging it is safe. */
  @Override
  public String toString() {
    return Texts.describe("PmrString", () -> substring(0));
  }

  private record Traits() implements TextCodec {
    @Override
    public PmrString wrap(StringStore store) {
      return new PmrString(store);
    }

    @Override
    public String toString() {
      return "PmrString.traits()";
    }
  }
}
