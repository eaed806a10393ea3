package dev.pmr4j.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;

/**
 * The end of a file: its schema, and its values by name.
 *
 * @param scheme which hash functions, orders and indexes its keyed containers were built with
 */
public record Catalog(int scheme, List<Type> schema, SequencedMap<String, Entry> entries) {
  /**
   * This release's scheme. Give it a new number whenever a hash, an index or a tree's nodes change,
   * and older files are then rebuilt as they open. Windows hashes and orders paths in its own way.
   */
  public static final int SCHEME = File.separatorChar == '/' ? 1 : 2;

  static final int MAX_BYTES = 32 << 20;
  static final int MAX_TYPES = 1 << 16;
  private static final int MAX_NAME_BYTES = 0xFFFF;

  /**
   * A named value.
   *
   * @param slot its position, or zero for an empty box
   * @param byteSize how much of the file it takes
   */
  public record Entry(int type, long slot, long byteSize) {}

  /** Throws unless a file can hold a name. */
  public static void checkName(String name) {
    if (!UTF_8.newEncoder().canEncode(name) || name.getBytes(UTF_8).length > MAX_NAME_BYTES) {
      throw new IllegalArgumentException(
          "A name must be well-formed Unicode, of at most " + MAX_NAME_BYTES + " bytes in UTF-8");
    }
  }

  public ByteBuffer encode() {
    var out = new Encoder();
    out.number(scheme, 4).number(schema.size(), 4);
    for (Type type : schema) {
      out.number(type.kind().code(), 1).name(type.name()).number(type.size(), 4);
      out.number(type.mark(), 4).number(type.members().size(), 4);
      for (Member member : type.members()) {
        out.name(member.name()).number(member.type(), 4);
        out.number(member.offset(), 4).number(member.flag(), 4);
      }
    }
    out.number(entries.size(), 4);
    entries.forEach(
        (name, entry) ->
            out.name(name).number(entry.type, 4).number(entry.slot, 8).number(entry.byteSize, 8));
    if (out.bytes.size() > MAX_BYTES) {
      throw new IllegalStateException(
          "A snapshot's names and schema may take at most "
              + MAX_BYTES
              + " bytes: put a map instead of many values");
    }
    return ByteBuffer.wrap(out.bytes.toByteArray());
  }

  /** Decodes and checks a catalog. No list is sized by a count, so only real bytes take memory. */
  static Catalog decode(ByteBuffer in, long valuesEnd) {
    try {
      int scheme = in.getInt();
      List<Type> schema = new ArrayList<>();
      for (int left = count(in, MAX_TYPES); left > 0; left--) {
        schema.add(type(in));
      }
      SequencedMap<String, Entry> entries = new LinkedHashMap<>();
      for (int left = count(in, MAX_BYTES); left > 0; left--) {
        if (entries.put(name(in), new Entry(in.getInt(), in.getLong(), in.getLong())) != null) {
          throw Flaw.damaged("two of its values have the same name");
        }
      }
      if (in.hasRemaining()) {
        throw Flaw.damaged("bytes follow its schema");
      }
      var catalog = new Catalog(scheme, schema, entries);
      CatalogRules.check(catalog, valuesEnd);
      return catalog;
    } catch (BufferUnderflowException | CharacterCodingException _) {
      throw Flaw.damaged("its schema is malformed");
    }
  }

  private static Type type(ByteBuffer in) throws CharacterCodingException {
    Kind kind = Kind.ofCode(in.get());
    String name = name(in);
    int size = in.getInt();
    int mark = in.getInt();
    List<Member> members = new ArrayList<>();
    for (int left = count(in, MAX_TYPES); left > 0; left--) {
      members.add(new Member(name(in), List.of(), in.getInt(), in.getInt(), in.getInt()));
    }
    return new Type(kind, name, size, mark, members);
  }

  private static int count(ByteBuffer in, int most) {
    int count = in.getInt();
    if (count < 0 || count > most) {
      throw Flaw.damaged("its schema has an impossible count");
    }
    return count;
  }

  private static String name(ByteBuffer in) throws CharacterCodingException {
    byte[] bytes = new byte[in.getChar()];
    in.get(bytes);
    return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
  }

  private static final class Encoder {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    Encoder number(long value, int byteSize) {
      for (int i = 0; i < byteSize; i++) {
        bytes.write((int) (value >>> (8 * i)));
      }
      return this;
    }

    Encoder name(String name) {
      byte[] encoded = name.getBytes(UTF_8);
      number(encoded.length, 2).bytes.writeBytes(encoded);
      return this;
    }
  }
}
