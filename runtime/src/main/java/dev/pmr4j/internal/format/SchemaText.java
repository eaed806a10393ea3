package dev.pmr4j.internal.format;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes types for people. Its output stays short, whatever a forged schema holds. */
public final class SchemaText {
  private static final int LONGEST = 300;

  private final List<Type> schema;

  public SchemaText(List<Type> schema) {
    this.schema = schema;
  }

  /** Returns a line for each value, and then one for each record, sealed type and enum. */
  public static String of(Catalog catalog) {
    var types = new SchemaText(catalog.schema());
    var text = new StringBuilder();
    catalog
        .entries()
        .forEach(
            (name, entry) ->
                text.append(
                    String.format(
                        Locale.ROOT,
                        "%s: %s, %,d bytes\n",
                        printable(name),
                        types.name(entry.type()),
                        entry.byteSize())));
    catalog.schema().stream()
        .map(types::definition)
        .filter(line -> !line.isEmpty())
        .distinct()
        .forEach(text::append);
    return text.toString();
  }

  private String definition(Type type) {
    Stream<Member> members = type.members().stream();
    return switch (type.kind()) {
      case RECORD -> line("record", type, members.map(this::component));
      case SEALED -> line("sealed", type, members.map(member -> printable(member.name())));
      case ENUM -> line("enum", type, members.map(member -> printable(member.name())));
      default -> "";
    };
  }

  private static String line(String keyword, Type type, Stream<String> members) {
    return members.collect(
        Collectors.joining(", ", keyword + " " + printable(type.name()) + "(", ")\n"));
  }

  private String component(Member member) {
    return printable(member.name()) + ": " + name(member);
  }

  /** Names a component's type. Only a scalar says that it may be null, since the rest all may. */
  public String name(Member component) {
    boolean isBox = component.mayBeNull() && schema.get(component.type()).kind().isScalar();
    return name(component.type()) + (isBox ? "?" : "");
  }

  public String name(int type) {
    var text = new StringBuilder();
    append(type, text, 0);
    return text.toString();
  }

  private void append(int number, StringBuilder text, int depth) {
    if (text.length() > LONGEST || depth > LONGEST) {
      text.append("...");
      return;
    }
    Type type = schema.get(number);
    switch (type.kind()) {
      case ENUM, VALUE, RECORD, SEALED -> text.append(printable(type.name()));
      case BOX -> appendMembers(type, "", "", "", text, depth);
      case NULLABLE -> appendMembers(type, "", "", "?", text, depth);
      case PRIMITIVES, ARRAY -> appendMembers(type, "", "", "[]", text, depth);
      case EITHER -> appendMembers(type, "", " or ", "", text, depth);
      default -> {
        text.append(word(type));
        if (!type.members().isEmpty()) {
          appendMembers(type, "<", ", ", ">", text, depth);
        }
      }
    }
  }

  private void appendMembers(
      Type type, String before, String between, String after, StringBuilder text, int depth) {
    for (int i = 0; i < type.members().size(); i++) {
      append(type.members().get(i).type(), text.append(i == 0 ? before : between), depth + 1);
    }
    text.append(after);
  }

  private static String word(Type type) {
    String face = type.isMap() ? " map" : " set";
    return switch (type.kind()) {
      case HASH, LONG_HASH -> "hash" + face;
      case LINKED_HASH -> "linked hash" + face;
      case TREE -> (type.mark() == Type.REVERSED ? "reversed tree" : "tree") + face;
      default -> type.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    };
  }

  /** Keeps a name to one short line, with nothing in it that a terminal would obey. */
  public static String printable(String name) {
    var text = new StringBuilder();
    name.codePoints()
        .limit(LONGEST)
        .forEach(c -> text.appendCodePoint(Character.isISOControl(c) ? '?' : c));
    return text.toString();
  }
}
