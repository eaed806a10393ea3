package dev.pmr4j.internal.value;

import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.ArrayCodec;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.MappedCodec;
import dev.pmr4j.internal.codec.NullableCodec;
import dev.pmr4j.internal.codec.PairCodec;
import dev.pmr4j.internal.codec.Refusal;
import dev.pmr4j.internal.codec.ScalarCodec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.codec.StringCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns an object into the bytes that {@link DynamicCodec} describes, without recursion. */
final class DynamicWriter {
  private final StringBuilder bytes = new StringBuilder();

  /** The collections that have begun and not ended, the outermost first. */
  private final List<Open> open = new ArrayList<>();

  private int levels;

  private DynamicWriter() {}

  static String write(@Nullable Object value, Scope scope) {
    var writer = new DynamicWriter();
    try {
      writer.item(value, scope);
      while (!writer.open.isEmpty()) {
        writer.advance(writer.open.getLast());
      }
    } catch (Refusal refusal) {
      writer.open.reversed().forEach(collection -> collection.locate(refusal));
      throw refusal;
    }
    if (writer.levels > 0) {
      writer.fixed(writer.levels, 2);
    }
    return writer.bytes.toString();
  }

  private void advance(Open collection) {
    if (collection.hasNext()) {
      item(collection.next(), collection.inner);
    } else {
      open.removeLast();
      checkDistinct(collection.source);
      bytes.append((char) DynamicTags.END);
    }
  }

  private void item(@Nullable Object value, Scope scope) {
    int tag = DynamicTags.of(value);
    if (value != null && tag == DynamicTags.UNKNOWN) {
      throw new Refusal(
          value,
          "an Object holds only null, booleans, numbers, strings, byte[], the JDK's value types,"
              + " and lists, sets, maps and Object[] of those. Convert it, or declare its type");
    }
    bytes.append((char) tag);
    if (value == null) {
      return;
    }
    if (DynamicTags.isCollection(tag)) {
      begin(value, tag, scope);
      return;
    }
    if (value instanceof Number) { // By themselves, the big numbers have always taken subclasses.
      var _ = Refusal.unlessSubclass(value, DynamicTags.type(tag));
    }
    part(DynamicTags.codec(tag), value);
  }

  private void begin(Object collection, int tag, Scope scope) {
    // Left to the limit, a cycle would first write what it holds hundreds of times.
    for (int i = 0; i < open.size(); i++) {
      if (Policies.same(open.get(i).source, collection)) {
        throw Scope.tooDeep();
      }
    }
    open.add(new Open(collection, tag, scope.inner()));
    levels = Math.max(levels, open.size());
  }

  /** Keys that only identity or a comparator tells apart would come back as one. */
  private static void checkDistinct(Object collection) {
    if (collection instanceof HashMap<?, ?> || collection instanceof HashSet<?>) {
      return;
    }
    Object keys = collection instanceof Map<?, ?> map ? map.keySet() : collection;
    if (keys instanceof Set<?> set && set.size() > 1) {
      Set<@Nullable Object> distinct = HashSet.newHashSet(set.size());
      for (Object key : set) {
        if (!distinct.add(key)) {
          throw new Refusal(collection, "it has equal keys, of which only one would come back");
        }
      }
    }
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // A codec is given its own type, or a null it takes.
  private <T> void part(Codec<T> codec, @Nullable Object value) {
    switch (codec) {
      case ScalarCodec<T> _ -> scalar(value);
      case StringCodec _ -> text((String) value);
      case ArrayCodec<T> _ -> array(value);
      case ValueCodec<T, ?> checked -> part(checked.stored(), checked.toStored().apply((T) value));
      case MappedCodec<T, ?> mapped -> part(mapped.stored(), mapped.toStored().apply((T) value));
      case PairCodec<T, ?, ?> pair -> {
        part(pair.first(), pair.getFirst().apply((T) value));
        part(pair.second(), pair.getSecond().apply((T) value));
      }
      case NullableCodec<?> nullable -> {
        integral(value == null ? 0 : 1);
        if (value != null) {
          part(nullable.stored(), value);
        }
      }
      default -> throw new AssertionError(codec);
    }
  }

  private void scalar(Object value) {
    switch (value) {
      case Double number -> fixed(Double.doubleToRawLongBits(number), Double.BYTES);
      case Float number -> fixed(Float.floatToRawIntBits(number), Float.BYTES);
      case Boolean flag -> integral(flag ? 1 : 0);
      case Character character -> integral(character);
      default -> integral(((Number) value).longValue());
    }
  }

  private void text(String text) {
    int allBits = 0;
    for (int i = 0; i < text.length(); i++) {
      allBits |= text.charAt(i);
    }
    if (allBits < 256) {
      integral(text.length());
      bytes.append(text);
    } else {
      integral(~text.length());
      for (int i = 0; i < text.length(); i++) {
        fixed(text.charAt(i), Character.BYTES);
      }
    }
  }

  private void array(Object value) {
    if (value instanceof byte[] array) {
      integral(array.length);
      for (byte element : array) {
        fixed(element, Byte.BYTES);
      }
    } else {
      long[] array = (long[]) value;
      integral(array.length);
      for (long element : array) {
        fixed(element, Long.BYTES);
      }
    }
  }

  private void integral(long number) {
    long rest = (number << 1) ^ (number >> 63);
    for (; rest >>> 7 != 0; rest >>>= 7) {
      bytes.append((char) ((rest & 0x7F) | 0x80));
    }
    bytes.append((char) rest);
  }

  private void fixed(long bits, int byteSize) {
    for (int i = 0; i < byteSize; i++) {
      bytes.append((char) ((bits >>> (8 * i)) & 0xFF));
    }
  }

  /** A collection, and how far it has been written. A map gives its keys and values in turn. */
  private static final class Open {
    final Object source;
    final Scope inner;
    private final boolean isMap;
    private final Iterator<?> rest;
    private long index = -1;
    private @Nullable Object key;
    private @Nullable Object value;
    private boolean inKey;

    Open(Object source, int tag, Scope inner) {
      this.source = source;
      this.inner = inner;
      isMap = tag == DynamicTags.MAP;
      rest =
          switch (tag) {
            case DynamicTags.MAP -> ((Map<?, ?>) source).entrySet().iterator();
            case DynamicTags.ARRAY -> Arrays.asList((Object[]) source).iterator();
            default -> ((Collection<?>) source).iterator();
          };
    }

    boolean hasNext() {
      return inKey || rest.hasNext();
    }

    @Nullable Object next() {
      if (!isMap) {
        index++;
        return rest.next();
      }
      inKey = !inKey;
      if (!inKey) {
        return value;
      }
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) rest.next();
      key = entry.getKey();
      value = entry.getValue();
      return key;
    }

    void locate(Refusal refusal) {
      var _ = !isMap ? refusal.inElement(index) : inKey ? refusal.inKey() : refusal.under(key);
    }
  }
}
