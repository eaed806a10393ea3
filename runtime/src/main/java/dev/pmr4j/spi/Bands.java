package dev.pmr4j.spi;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.allocator.Cleanups;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.allocator.Remains;
import dev.pmr4j.internal.allocator.Scope;
import dev.pmr4j.internal.allocator.Traversal;
import dev.pmr4j.internal.codec.Codec;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Works through a very deep value a band of levels at a time. Plain recursion would overflow a
 * default stack well before the nesting limit: a level takes 3 KB in the JIT's first tier.
 *
 * <p>Reading and destroying survey the stored value for the slots where bands begin, and then work
 * from the bottom up. Writing goes from the top down: it leaves a ticket in each slot below its
 * band, and once nothing can move any more, finds the tickets by the same survey.
 */
final class Bands implements Traversal {
  private static final int LEVELS = 32;

  /** The tops of bands that a survey has found. */
  private final List<Top<?>> tops = new ArrayList<>();

  /** The result for each top that is done. */
  private final Map<Place, Object> done = new HashMap<>();

  /**
   * The values that tickets stand for. A ticket is an index, complemented so as to be no pointer.
   */
  private final List<Object> waiting = new ArrayList<>();

  /** The values being written, from the top of the band down. */
  private final List<Object> path = new ArrayList<>();

  /** The depth at which the present band ends. */
  private int floor;

  private record Place(MemorySegment memory, long at) {}

  private record Top<T>(Codec<T> codec, MemorySegment memory, long at, Scope scope) {}

  private Bands() {}

  static boolean isShallow(Scope scope) {
    return scope.depth() < LEVELS;
  }

  private static boolean holdsTicket(MemorySegment memory, long at) {
    return memory.get(JAVA_LONG_UNALIGNED, at) < 0;
  }

  static void survey(Codec<?> codec, MemorySegment memory, long at, Scope scope) {
    Bands bands = (Bands) Objects.requireNonNull(scope.traversal());
    if (scope.depth() >= bands.floor || holdsTicket(memory, at)) {
      bands.tops.add(new Top<>(codec, memory, at, scope));
    } else {
      codec.survey(memory, at, scope);
    }
  }

  private void surveyBelow(Top<?> top) {
    floor = top.scope.depth() + LEVELS;
    top.codec.survey(top.memory, top.at, top.scope);
  }

  @SuppressWarnings("unchecked") // A slot's result, or its ticket's value, is of the slot's type.
  static <T> T read(Codec<T> codec, MemorySegment memory, long at, Scope scope) {
    if (!(scope.traversal() instanceof Bands bands)) {
      return (T)
          bottomUp(codec, memory, at, scope, top -> top.codec.read(top.memory, top.at, top.scope));
    }
    // A set compares with elements that are not complete yet.
    Object known =
        holdsTicket(memory, at) ? bands.valueOf(memory, at) : bands.done.get(new Place(memory, at));
    return known != null ? (T) known : codec.read(memory, at, scope);
  }

  static void destroy(Codec<?> codec, MemorySegment memory, long at, Scope scope, Remains remains) {
    if (holdsTicket(memory, at)) {
      return;
    }
    if (!(scope.traversal() instanceof Bands bands)) {
      bottomUp(
          codec,
          memory,
          at,
          scope,
          top -> {
            top.codec.destroy(top.memory, top.at, top.scope, remains);
            return top;
          });
    } else if (!bands.done.containsKey(new Place(memory, at))) {
      codec.destroy(memory, at, scope, remains);
    }
  }

  private static Object bottomUp(
      Codec<?> codec, MemorySegment memory, long at, Scope scope, Function<Top<?>, Object> work) {
    Bands bands = new Bands();
    List<Top<?>> tops = bands.tops;
    tops.add(new Top<>(codec, memory, at, scope.within(bands)));
    for (int i = 0; i < tops.size(); i++) {
      if (!holdsTicket(tops.get(i).memory, tops.get(i).at)) {
        bands.surveyBelow(tops.get(i));
      }
    }
    for (Top<?> top : tops.subList(1, tops.size()).reversed()) {
      if (!holdsTicket(top.memory, top.at)) {
        bands.done.put(new Place(top.memory, top.at), work.apply(top));
      }
    }
    return work.apply(tops.getFirst());
  }

  static <T> void write(Codec<T> codec, T value, MemorySegment memory, long at, Scope scope) {
    if (!(scope.traversal() instanceof Bands bands)) {
      new Bands().topDown(codec, value, memory, at, scope);
    } else if (scope.depth() >= bands.floor) {
      bands.leaveTicket(value, memory, at);
    } else {
      bands.writeInBand(codec, value, memory, at, scope);
    }
  }

  private <T> void topDown(Codec<T> codec, T value, MemorySegment memory, long at, Scope scope) {
    leaveTicket(value, memory, at);
    tops.add(new Top<>(codec, memory, at, scope.within(this)));
    try {
      // Last first, so that a long cycle reaches the limit before its siblings are expanded.
      while (!tops.isEmpty()) {
        redeem(tops.removeLast());
      }
    } catch (Throwable failure) {
      if (scope.tenure().isAlive()) {
        Remains remains = new Remains();
        destroy(codec, memory, at, scope, remains);
        Cleanups.closeAfter(failure, remains::finish);
      }
      throw failure;
    }
  }

  @SuppressWarnings("unchecked") // The ticket was left by the same codec.
  private <T> void redeem(Top<T> top) {
    long ticket = top.memory.get(JAVA_LONG_UNALIGNED, top.at);
    int issued = waiting.size();
    floor = top.scope.depth() + LEVELS;
    try {
      writeInBand(top.codec, (T) valueOf(top.memory, top.at), top.memory, top.at, top.scope);
    } catch (Throwable failure) {
      if (top.scope.tenure().isAlive()) {
        top.memory.set(JAVA_LONG_UNALIGNED, top.at, ticket);
      }
      throw failure;
    }
    if (waiting.size() > issued) {
      surveyBelow(top);
    }
  }

  /** A cycle that branches would fill all memory before one band ends, so it is looked for. */
  private <T> void writeInBand(
      Codec<T> codec, T value, MemorySegment memory, long at, Scope scope) {
    for (Object ancestor : path) {
      if (Policies.same(ancestor, value)) {
        throw Scope.tooDeep();
      }
    }
    path.add(value);
    try {
      codec.write(value, memory, at, scope);
    } finally {
      path.removeLast();
    }
  }

  private void leaveTicket(Object value, MemorySegment memory, long at) {
    memory.set(JAVA_LONG_UNALIGNED, at, ~(long) waiting.size());
    waiting.add(value);
  }

  private Object valueOf(MemorySegment memory, long at) {
    return waiting.get((int) ~memory.get(JAVA_LONG_UNALIGNED, at));
  }
}
