package dev.pmr4j.it.snapshot;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Writes two versions of a random record, with the source of a value of the first and of what that
 * must become in the second. Each component undergoes one change of the evolution table.
 */
final class Versions {
  private static final List<String> WIDENINGS =
      List.of(
          "byte short",
          "byte float",
          "short int",
          "char long",
          "int long",
          "int double",
          "float double",
          "int Integer",
          "short Long",
          "Integer Long",
          "Float Double");

  private static final Map<String, String> DEFAULTS =
      new TreeMap<>(
          Map.of(
              "int", "0",
              "boolean", "false",
              "Long", "null",
              "String", "null",
              "int[]", "null",
              "java.time.Instant", "null",
              "List<String>", "List.of()",
              "Deque<Long>", "new ArrayDeque<>()",
              "TreeMap<String, Long>", "new TreeMap<>()",
              "Optional<String>", "Optional.empty()"));

  /** A type and a value of it, in one version. */
  record Form(String type, String value) {
    Form in(String typeFormat, String valueFormat) {
      String boxed =
          switch (type) {
            case "int" -> "Integer";
            case "char" -> "Character";
            default ->
                isPrimitive() ? Character.toUpperCase(type.charAt(0)) + type.substring(1) : type;
          };
      return new Form(typeFormat.formatted(boxed), valueFormat.formatted(boxed, value));
    }

    boolean isPrimitive() {
      return type.matches("[a-z]+");
    }
  }

  record Change(Form before, Form after) {
    Change in(String typeFormat, String valueFormat) {
      return new Change(before.in(typeFormat, valueFormat), after.in(typeFormat, valueFormat));
    }
  }

  private final Random random;
  private final StringBuilder before = new StringBuilder();
  private final StringBuilder after = new StringBuilder();
  private int names;

  /** Whether a component is gone, so that the file opens only with DROP_REMOVED. */
  boolean removes;

  Versions(Random random) {
    this.random = random;
  }

  /** Returns a class with two classes in it, Before and After, each with a Root and a VALUE. */
  String source(String name) {
    Change root = record("Root", "", 3);
    String version = "static class %s { %s static final Root VALUE = %s; }\n";
    return "import dev.pmr4j.*; import java.util.*; class %s {\n%s%s}"
        .formatted(
            name,
            version
                .formatted("Before", before, root.before.value)
                .replace("record Root", "@UsesAllocator record Root"),
            version
                .formatted("After", after, root.after.value)
                .replace("record Root", "@UsesAllocator record Root"));
  }

  private Change change(int depth) {
    return switch (random.nextInt(depth == 0 ? 4 : 12)) {
      case 0 -> same(new Form("String", '"' + "text ".repeat(random.nextInt(6)) + '"'));
      case 1, 2 -> widening();
      case 3 -> constants();
      case 4, 5 -> record("R" + names++, "", depth - 1);
      case 6 -> cases(depth - 1);
      case 7 -> change(depth - 1).in("List<%s>", "List.<%s>of(%s)");
      case 8 -> change(depth - 1).in("Set<%s>", "Set.<%s>of(%s)");
      case 9 -> change(depth - 1).in("Optional<%s>", "Optional.<%s>of(%s)");
      case 10 -> change(depth - 1).in("Map<Long, %s>", "Map.<Long, %s>of(0L, %s)");
      default ->
          change(depth - 1)
              .in("SortedMap<String, %s>", "new TreeMap<String, %s>(Map.of(\"k\", %s))");
    };
  }

  private static Change same(Form form) {
    return new Change(form, form);
  }

  private Change widening() {
    String[] types = WIDENINGS.get(random.nextInt(WIDENINGS.size())).split(" ", -1);
    int number = random.nextInt(100);
    return new Change(number(types[0], number), number(types[1], number));
  }

  private static Form number(String type, int number) {
    String primitive = type.equals("Integer") ? "int" : type.toLowerCase(Locale.ROOT);
    return new Form(type, "(" + primitive + ") " + number);
  }

  private Change constants() {
    String name = "E" + names++;
    boolean renames = random.nextBoolean();
    before.append("enum %s { %s }\n".formatted(name, shuffled(List.of("USED", "KEPT", "GONE"))));
    after.append(
        "enum %s { %s }\n"
            .formatted(
                name,
                shuffled(List.of(renames ? "@FormerName(\"USED\") NOW" : "USED", "KEPT", "NEW"))));
    return new Change(
        new Form(name, name + ".USED"), new Form(name, name + (renames ? ".NOW" : ".USED")));
  }

  private Change cases(int depth) {
    String name = "S" + names++;
    Change used = record(name + "Used", " implements " + name, depth);
    String sealed = "sealed interface %1$s permits %2$s {} record %1$s%3$s implements %1$s {}\n";
    before.append(
        sealed.formatted(name, shuffled(List.of(name + "Used", name + "Gone")), "Gone()"));
    after.append(
        sealed.formatted(
            name, shuffled(List.of(name + "Used", name + "New")), "New(" + name + " next)"));
    return new Change(new Form(name, used.before.value), new Form(name, used.after.value));
  }

  private Change record(String name, String suffix, int depth) {
    List<Form> old = new ArrayList<>();
    List<Form> current = new ArrayList<>();
    for (int i = random.nextInt(2, 5); i > 0; i--) {
      Change change = change(depth);
      old.add(new Form(change.before.type + " c" + i, change.before.value));
      int fate = random.nextInt(30);
      removes |= fate == 0;
      if (fate != 0) {
        String declaration = fate < 8 ? "@FormerName(\"c%2$d\") %1$s d%2$d" : "%s c%d";
        current.add(new Form(declaration.formatted(change.after.type, i), change.after.value));
      }
    }
    if (random.nextBoolean()) {
      String type = List.copyOf(DEFAULTS.keySet()).get(random.nextInt(DEFAULTS.size()));
      current.add(new Form(type + " added", DEFAULTS.get(type)));
    }
    Collections.shuffle(current, random);
    return new Change(declare(before, name, suffix, old), declare(after, name, suffix, current));
  }

  private static Form declare(StringBuilder source, String name, String suffix, List<Form> parts) {
    source.append(
        "record " + name + parts.stream().map(Form::type).collect(joining(", ", "(", ")")));
    source.append(suffix + " {}\n");
    return new Form(
        name, "new " + name + parts.stream().map(Form::value).collect(joining(", ", "(", ")")));
  }

  private String shuffled(List<String> names) {
    List<String> copy = new ArrayList<>(names);
    Collections.shuffle(copy, random);
    return String.join(", ", copy);
  }
}
