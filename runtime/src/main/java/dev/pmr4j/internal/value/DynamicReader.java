package dev.pmr4j.internal.value;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pmr4j.internal.codec.ArrayCodec;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.MappedCodec;
import dev.pmr4j.internal.codec.NullableCodec;
import dev.pmr4j.internal.codec.PairCodec;
import dev.pmr4j.internal.codec.ScalarCodec;
import dev.pmr4j.internal.codec.StringCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** Turns the bytes that {@link DynamicCodec} describes into an object, without recursion. */
final class DynamicReader {
  private final String bytes;
  private int position;

  /** A collection that has begun, and where its items start among all that are waiting. */
  private record Open(int tag, int start, @Nullable Open outer) {}

  private DynamicReader(String bytes) {
    this.bytes = bytes;
  }

  static @Nullable Object read(String bytes) {
    var reader = new DynamicReader(bytes);
    int tag = reader.nextByte();
    return DynamicTags.isCollection(tag) ? reader.collection(tag) : reader.value(tag);
  }

  private Object collection(int outermostTag) {
    List<@Nullable Object> waiting = new ArrayList<>();
    Open open = new Open(outermostTag, 0, null);
    while (true) {
      int tag = nextByte();
      if (DynamicTags.isCollection(tag)) {
        open = new Open(tag, waiting.size(), open);
      } else if (tag != DynamicTags.END) {
        waiting.add(value(tag));
      } else {
        List<@Nullable Object> items = waiting.subList(open.start, waiting.size());
        Object collection = collect(open.tag, items.toArray());
        if (open.outer == null) {
          return collection;
        }
        items.clear();
        waiting.add(collection);
        open = open.outer;
      }
    }
  }

  private static Object collect(int tag, @Nullable Object[] items) {
    return switch (tag) {
      case DynamicTags.LIST -> Collections.unmodifiableList(Arrays.<@Nullable Object>asList(items));
      case DynamicTags.SET ->
          Collections.unmodifiableSequencedSet(
              new LinkedHashSet<>(Arrays.<@Nullable Object>asList(items)));
      case DynamicTags.MAP -> {
        SequencedMap<@Nullable Object, @Nullable Object> map =
            LinkedHashMap.newLinkedHashMap(items.length / 2);
        for (int i = 0; i < items.length; i += 2) {
          map.put(items[i], items[i + 1]);
        }
        yield Collections.unmodifiableSequencedMap(map);
      }
      default -> items;
    };
  }

  private @Nullable Object value(int tag) {
    return tag == DynamicTags.NULL ? null : part(DynamicTags.codec(tag));
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // Each case gives its codec's type, or a null of it.
  private <T extends @Nullable Object> T part(Codec<T> codec) {
    Object value =
        switch (codec) {
          case ScalarCodec<T> scalar -> scalar(scalar.kind());
          case StringCodec _ -> text();
          case ArrayCodec<T> array -> array.type().equals(byte[].class) ? bytes() : longs();
          case ValueCodec<T, ?> checked -> checked(checked);
          case MappedCodec<T, ?> mapped -> mapped(mapped);
          case PairCodec<T, ?, ?> pair -> pair(pair);
          case NullableCodec<?> nullable -> integral() == 0 ? null : part(nullable.stored());
          default -> throw new AssertionError(codec);
        };
    return (T) value;
  }

  private <T, S> T checked(ValueCodec<T, S> codec) {
    return codec.fromStored().apply(part(codec.stored()));
  }

  private <T, S extends @Nullable Object> T mapped(MappedCodec<T, S> codec) {
    return codec.fromStored().apply(part(codec.stored()));
  }

  private <T, A, B> T pair(PairCodec<T, A, B> codec) {
    return codec.join().apply(part(codec.first()), part(codec.second()));
  }

  private Object scalar(ScalarCodec.Kind kind) {
    return switch (kind) {
      case BOOLEAN -> integral() != 0;
      case BYTE -> (byte) integral();
      case SHORT -> (short) integral();
      case CHAR -> (char) integral();
      case INT -> (int) integral();
      case LONG -> integral();
      case FLOAT -> Float.intBitsToFloat((int) fixed(Float.BYTES));
      case DOUBLE -> Double.longBitsToDouble(fixed(Double.BYTES));
    };
  }

  private String text() {
    long length = integral();
    if (length >= 0) {
      return latin1(length);
    }
    char[] chars = new char[checkedCount(~length, Character.BYTES)];
    for (int i = 0; i < chars.length; i++) {
      chars[i] = (char) fixed(Character.BYTES);
    }
    return new String(chars);
  }

  private String latin1(long length) {
    int start = position;
    position += checkedCount(length, Byte.BYTES);
    return bytes.substring(start, position);
  }

  private byte[] bytes() {
    return latin1(integral()).getBytes(ISO_8859_1);
  }

  private long[] longs() {
    long[] array = new long[checkedCount(integral(), Long.BYTES)];
    for (int i = 0; i < array.length; i++) {
      array[i] = fixed(Long.BYTES);
    }
    return array;
  }

  private int checkedCount(long count, int byteSize) {
    return (int) Objects.checkIndex(count, (bytes.length() - position) / byteSize + 1L);
  }

  private long integral() {
    long zigzag = 0;
    for (int shift = 0, next = 0x80; next >= 0x80; shift += 7) {
      next = nextByte();
      zigzag |= (long) (next & 0x7F) << shift;
    }
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  private long fixed(int byteSize) {
    long bits = 0;
    for (int i = 0; i < byteSize; i++) {
      bits |= (long) nextByte() << (8 * i);
    }
    return bits;
  }

  private int nextByte() {
    return bytes.charAt(position++);
  }
}
