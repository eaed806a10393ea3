package dev.pmr4j.container;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * One way of storing elements, each of which stands for a number that is not negative.
 *
 * @param comparator the order of those numbers, or null if it is the natural one
 * @param closer closes the objects in an element that was handed over
 */
record ElementKind<T>(
    String name,
    TypeTraits<T> traits,
    Comparator<T> comparator,
    IntFunction<T> maker,
    ToIntFunction<T> reader,
    Consumer<T> closer) {

  static final ElementKind<Long> LONGS =
      new ElementKind<>("longs", TypeTraits.LONG, null, n -> (long) n, Long::intValue, _ -> {});

  /** Inline, in a narrow block and in a wide block, in turn. */
  static final ElementKind<String> STRINGS =
      new ElementKind<>(
          "strings",
          TypeTraits.STRING,
          null,
          n -> (1_000_000 + n) + List.of("", " is too long to be inline", "\u20ac").get(n % 3),
          text -> Integer.parseInt(text, 0, 7, 10) - 1_000_000,
          _ -> {});

  static final ElementKind<Token> TOKENS =
      new ElementKind<>("objects", Token.TRAITS, null, Token::new, Token::number, Token::close);

  static final ElementKind<List<Token>> NESTED =
      new ElementKind<>(
          "nested lists of objects",
          PmrArrayList.traits(Token.TRAITS),
          Comparator.comparingInt(list -> list.getFirst().number()),
          n -> List.of(new Token(n)),
          list -> list.getFirst().number(),
          list -> list.forEach(Token::close));

  /** So large that a tree's nodes hold the fewest they can, and the tree is deep. */
  static final ElementKind<Integer> BULKY =
      new ElementKind<>("bulky", new Bulky(), null, n -> n, n -> n, _ -> {});

  static List<ElementKind<?>> all() {
    return List.of(LONGS, STRINGS, TOKENS, NESTED, BULKY);
  }

  T of(int number) {
    return maker.apply(number);
  }

  List<T> range(int from, int to) {
    return IntStream.range(from, to).mapToObj(maker).toList();
  }

  Integer number(T element) {
    return element == null ? null : reader.applyAsInt(element);
  }

  List<Integer> numbers(Collection<T> elements) {
    List<Integer> numbers = new ArrayList<>();
    elements.forEach(element -> numbers.add(number(element)));
    return numbers;
  }

  /** Reads and closes an element that was handed over. */
  Integer consume(T element) {
    Integer number = number(element);
    if (element != null) {
      closer.accept(element);
    }
    return number;
  }

  @Override
  public String toString() {
    return name;
  }

  private record Bulky() implements Codec<Integer> {
    private static final int SIZE = 200;

    @Override
    public long byteSize() {
      return SIZE;
    }

    @Override
    public long byteAlignment() {
      return Integer.BYTES;
    }

    @Override
    public void write(Integer value, MemorySegment memory, long at, Scope scope) {
      memory.set(JAVA_INT_UNALIGNED, at + SIZE - Integer.BYTES, value);
    }

    @Override
    public Integer read(MemorySegment memory, long at, Scope scope) {
      return memory.get(JAVA_INT_UNALIGNED, at + SIZE - Integer.BYTES);
    }

    @Override
    public long hash(Object value, long seed, Scope scope) {
      return value instanceof Integer number ? number : 0;
    }
  }
}
