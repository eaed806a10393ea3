package dev.pmr4j.model;

import dev.pmr4j.Allocator;
import dev.pmr4j.Rollback;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.Resources;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * An element type with numbered sample values. Tests compare and order values by their text.
 *
 * @param builder makes a sample in an allocator, as {@code adopt} and {@code emplace} expect
 */
record Payload<E>(String name, TypeTraits<E> traits, BiFunction<Integer, Allocator, E> builder) {
  /** Holds arguments that nobody closes, until the collector frees it. */
  static final Allocator FOREIGN =
      Allocator.of(new MonotonicResource(Resources.adapt(Arena.ofAuto())));

  static final Payload<Long> NUMBER =
      new Payload<>("number", TypeTraits.LONG, (id, _) -> 10_000L + id);
  static final Payload<String> STRING =
      new Payload<>("string", TypeTraits.STRING, (id, _) -> text(id));
  static final Payload<CharSequence> TEXT =
      new Payload<>("text", PmrString.traits(), (id, a) -> new PmrString(text(id), a));
  static final Payload<List<String>> LIST =
      new Payload<>("list", PmrArrayList.traits(TypeTraits.STRING), Payload::list);
  static final Payload<Note> NOTE =
      new Payload<>("object", Note.TRAITS, (id, a) -> new Note(text(id), a));

  static List<Payload<?>> all() {
    return List.of(NUMBER, STRING, TEXT, LIST, NOTE);
  }

  /** Returns a text that is too long to be stored inline, and sorts by its number. */
  static String text(int id) {
    return "a text that needs a block " + (10_000 + id);
  }

  private static List<String> list(int id, Allocator allocator) {
    try (var guard = new Rollback()) {
      var list = guard.add(new PmrArrayList<>(TypeTraits.STRING, allocator));
      list.add(text(id));
      guard.commit();
      return list;
    }
  }

  E value(int id) {
    return builder.apply(id, FOREIGN);
  }

  List<E> values(int from, int to) {
    return IntStream.range(from, to).mapToObj(this::value).toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
