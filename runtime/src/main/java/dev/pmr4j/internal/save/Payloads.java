package dev.pmr4j.internal.save;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.codec.StringCodec;
import dev.pmr4j.internal.codec.Texts;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.text.StringStore;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.stream.IntStream;

/** Copies the values that own one block of plain bytes: strings, primitive arrays and texts. */
final class Payloads {
  private final Output output;

  Payloads(Output output) {
    this.output = output;
  }

  void string(MemorySegment from, long at, Scope scope, MemorySegment to, long toAt)
      throws IOException {
    long low = from.get(JAVA_LONG_UNALIGNED, at);
    long high = from.get(JAVA_LONG_UNALIGNED, at + 8);
    if (StringCodec.hasBlock(high)) {
      low = block(low, StringCodec.blockBytes(high), 1, scope);
    }
    to.set(JAVA_LONG_UNALIGNED, toAt, low);
    to.set(JAVA_LONG_UNALIGNED, toAt + 8, high);
  }

  void primitives(
      int elementBytes, MemorySegment from, long at, Scope scope, MemorySegment to, long toAt)
      throws IOException {
    int length = from.get(JAVA_INT_UNALIGNED, at + 8);
    if (length > 0) {
      long pointer = from.get(JAVA_LONG_UNALIGNED, at);
      to.set(
          JAVA_LONG_UNALIGNED,
          toAt,
          block(pointer, (long) length * elementBytes, elementBytes, scope));
      to.set(JAVA_INT_UNALIGNED, toAt + 8, length);
    }
  }

  /** Appends a copy of a block, and returns its position. */
  long block(long pointer, long byteSize, long byteAlignment, Scope scope) throws IOException {
    MemorySegment source = scope.space().segment(pointer);
    Objects.checkFromIndexSize(Space.offset(pointer), byteSize, source.byteSize());
    long position = output.reserve(byteSize, byteAlignment);
    output.write(position, source, Space.offset(pointer), byteSize);
    return position;
  }

  /** Always takes a block, as narrow as the characters allow. */
  void text(StringStore text, MemorySegment to, long toAt) throws IOException {
    int length = text.size();
    if (length == 0) {
      return;
    }
    int shift = IntStream.range(0, length).allMatch(index -> text.charAt(index) < 256) ? 0 : 1;
    long position = output.reserve((long) length << shift, 1L << shift);
    for (int start = 0; start < length; start = Texts.chunkEnd(start, length)) {
      String chunk = text.substring(start, Texts.chunkEnd(start, length));
      MemorySegment bytes =
          shift == 0
              ? MemorySegment.ofArray(chunk.getBytes(ISO_8859_1))
              : MemorySegment.ofArray(chunk.toCharArray());
      output.write(position + ((long) start << shift), bytes, 0, bytes.byteSize());
    }
    Store.writeHeader(to, toAt, position, length, shift, length, 0);
  }
}
