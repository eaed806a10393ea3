package dev.pmr4j.internal.format;

import java.util.List;

/** What a stored type is. A kind's code in a file is its position here, from 1: change none. */
public enum Kind {
  BOOLEAN(1),
  BYTE(1),
  SHORT(2),
  CHAR(2),
  INT(4),
  LONG(8),
  FLOAT(4),
  DOUBLE(8),
  STRING(16),
  PRIMITIVES(16),
  ENUM(2),
  NULLABLE(0),
  OPTIONAL(0),
  VALUE(0),
  RECORD(0),
  SEALED(0),
  EITHER(32),
  BOX(8),
  TEXT(24),
  LIST(24),
  ARRAY(24),
  DEQUE(24),
  PRIORITY_QUEUE(24),
  LINKED_LIST(24),
  HASH(24),
  LINKED_HASH(24),
  LONG_HASH(24),
  TREE(24);

  private static final List<Kind> ALL = List.of(values());

  /** The size of its slot, or zero if each type has its own. */
  final int size;

  Kind(int size) {
    this.size = size;
  }

  int code() {
    return ALL.indexOf(this) + 1;
  }

  static Kind ofCode(int code) {
    if (code < 1 || code > ALL.size()) {
      throw Flaw.damaged("its schema has a type of the unknown kind " + code);
    }
    return ALL.get(code - 1);
  }

  public boolean isScalar() {
    return compareTo(DOUBLE) <= 0;
  }

  /** Returns whether it is a level of nesting, whose members lie in blocks and not in its slot. */
  public boolean isLevel() {
    return compareTo(BOX) >= 0;
  }

  public boolean isTable() {
    return this == HASH || this == LINKED_HASH || this == LONG_HASH;
  }

  /** Returns whether a hash or an order decides where its elements are. */
  public boolean isKeyed() {
    return isTable() || this == TREE || this == PRIORITY_QUEUE;
  }
}
