package dev.pmr4j.internal.format;

import java.util.List;

/** What every later step takes for granted about a catalog that came from a file. */
final class CatalogRules {
  private static final int MAX_SLOT_BYTES = 1 << 30;

  private final List<Type> schema;

  private CatalogRules(List<Type> schema) {
    this.schema = schema;
  }

  static void check(Catalog catalog, long valuesEnd) {
    var rules = new CatalogRules(catalog.schema());
    for (int number = 0; number < catalog.schema().size(); number++) {
      if (!rules.isSound(number)) {
        throw Flaw.damaged("type " + number + " of its schema is impossible");
      }
    }
    for (Catalog.Entry entry : catalog.entries().values()) {
      if (!rules.liesWithin(entry, valuesEnd)) {
        throw Flaw.damaged("one of its names leads to no value");
      }
    }
  }

  private boolean liesWithin(Catalog.Entry entry, long valuesEnd) {
    if (!isBelow(entry.type(), schema.size()) || !isBelow(entry.byteSize(), valuesEnd)) {
      return false;
    }
    long last = valuesEnd - schema.get(entry.type()).size();
    return entry.slot() == 0 || (entry.slot() >= Preamble.BYTES && entry.slot() <= last);
  }

  private boolean isSound(int number) {
    Type type = schema.get(number);
    int fixedSize = type.kind().size;
    return (fixedSize == 0
            ? type.size() > 0 && type.size() <= MAX_SLOT_BYTES
            : type.size() == fixedSize)
        && type.members().stream().allMatch(member -> fits(member, type, number))
        && suitsItsKind(type);
  }

  private boolean fits(Member member, Type owner, int ownersNumber) {
    if (owner.kind() == Kind.ENUM) {
      return member.type() == Member.NONE;
    }
    if (owner.kind().isLevel() || owner.kind() == Kind.PRIMITIVES) {
      return isBelow(member.type(), schema.size()) && member.offset() == 0 && !member.mayBeNull();
    }
    // What lies in a slot is listed before it, so no type can lie in itself.
    return isBelow(member.type(), ownersNumber)
        && isBelow(member.offset(), owner.size() - (long) typeOf(member).size() + 1)
        && (!member.mayBeNull() || isBelow(member.flag(), owner.size()));
  }

  private boolean suitsItsKind(Type type) {
    int count = type.members().size();
    return switch (type.kind()) {
      case BOOLEAN, BYTE, SHORT, CHAR, INT, LONG, FLOAT, DOUBLE, STRING, TEXT -> count == 0;
      case PRIMITIVES -> count == 1 && typeOf(type.first()).kind().isScalar();
      case NULLABLE -> count == 1 && type.first().mayBeNull();
      case OPTIONAL, BOX, LIST, ARRAY, DEQUE, PRIORITY_QUEUE, LINKED_LIST -> count == 1;
      case VALUE, HASH, LINKED_HASH, TREE -> count == 1 || count == 2;
      case LONG_HASH ->
          (count == 1 || count == 2)
              && typeOf(type.first()).kind() == Kind.LONG
              && typeOf(type.members().getLast()).size() <= Long.BYTES;
      case ENUM, RECORD -> hasDistinctNames(type);
      case SEALED -> hasDistinctNames(type) && isBelow(type.mark(), type.size() - 1L);
      case EITHER ->
          count == 2
              && isBelow(type.mark(), type.size())
              && type.members().stream().allMatch(form -> typeOf(form).kind().isLevel());
    };
  }

  private static boolean hasDistinctNames(Type type) {
    return type.members().stream().map(Member::name).distinct().count() == type.members().size();
  }

  private Type typeOf(Member member) {
    return schema.get(member.type());
  }

  private static boolean isBelow(long value, long limit) {
    return value >= 0 && value < limit;
  }
}
