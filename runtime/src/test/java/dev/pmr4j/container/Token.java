package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.spi.Codecs;
import java.lang.foreign.MemorySegment;

/** An object held by reference. It owns a block, so that its resource sees a leak. */
final class Token implements Comparable<Token>, AutoCloseable {
  static final TypeTraits<Token> TRAITS =
      Codecs.object(
          Token.class,
          (source, allocator) -> new Token(source.number(), allocator),
          token -> token.allocator);

  private final int number;
  private final Allocator allocator;
  private final MemorySegment block;
  private boolean closed;

  /** Creates a token that owns nothing, to be copied or looked for. */
  Token(int number) {
    this.number = number;
    this.allocator = Allocator.ofDefault();
    this.block = null;
  }

  Token(int number, Allocator allocator) {
    this.number = number;
    this.allocator = allocator;
    this.block = allocator.allocate(TypeTraits.LONG, 1);
  }

  int number() {
    if (closed) {
      throw new AssertionError(this + " was used after it was closed");
    }
    return number;
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    if (closed) {
      throw new AssertionError(this + " was closed twice");
    }
    closed = true;
    if (block != null) {
      allocator.deallocate(TypeTraits.LONG, block);
    }
  }

  // These work after close(), since the contract suites compare elements that they have removed.

  @Override
  public int compareTo(Token other) {
    return Integer.compare(number, other.number);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Token token && number == token.number;
  }

  @Override
  public int hashCode() {
    return number;
  }

  @Override
  public String toString() {
    return "Token " + number;
  }
}
