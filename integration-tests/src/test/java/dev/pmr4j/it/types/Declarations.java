package dev.pmr4j.it.types;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Writes a class of random declarations. Only the roots are annotated. Any declaration may mention
 * any other, so they share and recurse.
 */
final class Declarations {
  static final int ROOTS = 4;
  private static final int OF_EACH = 2;

  private static final List<String> PRIMITIVES =
      List.of("boolean", "byte", "short", "char", "int", "long", "float", "double");
  private static final List<String> VALUES =
      Samples.VALUES.keySet().stream().map(Class::getCanonicalName).toList();
  private static final List<String> COMPARABLE =
      List.of(
          "String",
          "Long",
          "Integer",
          "Color",
          "UUID",
          "Date",
          "java.time.LocalDate",
          "java.nio.file.Path");

  private static final List<String> COLLECTIONS =
      List.of(
          "List",
          "Set",
          "Collection",
          "SequencedCollection",
          "Queue",
          "Deque",
          "SequencedSet",
          "ArrayList",
          "LinkedList",
          "HashSet",
          "LinkedHashSet");

  private static final List<String> MAPS =
      List.of("Map", "SequencedMap", "HashMap", "LinkedHashMap");
  private static final List<String> SORTED = List.of("Sorted", "Navigable", "Tree");

  private final Random random;
  private boolean isGeneric;

  Declarations(Random random) {
    this.random = random;
  }

  String source(String name) {
    List<String> lines = new ArrayList<>();
    lines.add("import java.util.*; import org.jspecify.annotations.Nullable;");
    lines.add("class " + name + " {");
    lines.add("enum Color { RED, GREEN {}, BLUE }");
    for (int i = 0; i < ROOTS; i++) {
      lines.add("@dev.pmr4j.UsesAllocator record Root" + i + components(8, false) + " {}");
    }
    for (int i = 0; i < OF_EACH; i++) {
      lines.add("record Plain" + i + components(random.nextInt(4), false) + " {}");
      lines.add("record Generic" + i + "<T>" + components(1 + random.nextInt(3), true) + " {}");
    }
    lines.add("record Label<T>" + components(1, false) + " {}");
    lines.add("sealed interface Choice {} sealed interface Inner extends Choice {}");
    lines.add("record First" + components(2, false) + " implements Choice {}");
    lines.add("record Second" + components(2, false) + " implements Choice, Inner {}");
    lines.add("enum Third implements Inner { ONE, TWO }");
    lines.add("sealed interface Result<T> {}");
    lines.add("record Done<T>" + components(2, true) + " implements Result<T> {}");
    lines.add("record Failed<T>(String why) implements Result<T> {}");
    lines.add("}");
    return String.join("\n", lines);
  }

  private String components(int count, boolean generic) {
    isGeneric = generic;
    return IntStream.range(0, count)
        .mapToObj(i -> component(i == count - 1) + " c" + i)
        .collect(joining(",\n  ", "(", ")"));
  }

  private String component(boolean isLast) {
    if (isLast && random.nextInt(4) == 0) {
      return pick(random.nextBoolean() ? PRIMITIVES : VALUES)
          + "[]".repeat(random.nextInt(2))
          + "...";
    }
    return random.nextInt(10) == 0 ? pick(PRIMITIVES) : type(3);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String type(int depth) {
    if (depth == 0 || random.nextInt(6) == 0) {
      return leaf();
    }
    int below = depth - 1;
    return switch (random.nextInt(16)) {
      case 0, 1, 2, 3, 4 -> pick(COLLECTIONS) + "<" + nullable(below) + ">";
      case 5, 6, 7 ->
          pick(MAPS) + "<" + argument(random.nextInt(depth)) + ", " + nullable(below) + ">";
      case 8 -> pick(SORTED) + "Set<" + pick(COMPARABLE) + ">";
      case 9 -> pick(SORTED) + "Map<" + pick(COMPARABLE) + ", " + nullable(below) + ">";
      case 10 ->
          random.nextBoolean() ? "EnumSet<Color>" : "EnumMap<Color, " + nullable(below) + ">";
      case 11 -> pick(List.of("Optional", "ArrayDeque")) + "<" + argument(below) + ">";
      case 12, 13 -> type(below) + "[]";
      case 14 -> "Result<" + argument(below) + ">";
      default -> "Generic" + random.nextInt(OF_EACH) + "<" + argument(below) + ">";
    };
  }

  private String argument(int depth) {
    return switch (random.nextInt(20)) {
      case 0 -> "?";
      case 1, 2, 3 -> "? extends " + type(depth);
      default -> type(depth);
    };
  }

  /** An annotation cannot go before a qualified name, and before an array it is the elements'. */
  private String nullable(int depth) {
    String type = argument(depth);
    return type.matches("[A-Z]\\w+(<.*>)?") && random.nextInt(4) == 0 ? "@Nullable " + type : type;
  }

  private String leaf() {
    if (isGeneric && random.nextBoolean()) {
      return "T";
    }
    return switch (random.nextInt(12)) {
      case 0 -> "Root" + random.nextInt(ROOTS);
      case 1, 2 -> "Plain" + random.nextInt(OF_EACH);
      case 3 -> pick(List.of("Choice", "Inner"));
      case 7 -> "Label<" + pick(List.of("Thread", "Root0", "Plain0", "?")) + ">";
      case 4 -> pick(PRIMITIVES) + "[]";
      case 5, 6 -> pick(COMPARABLE);
      default -> pick(VALUES);
    };
  }
}
