package dev.pmr4j.internal.list;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Walk;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Store;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the stable order of a store's elements, without changing the store. It sorts runs that fit
 * a fixed share of the heap, and merges as many at a time as that share has room for one element
 * of. Most sorts therefore read each element once or twice.
 */
final class MergeSort<E extends @Nullable Object> {
  private static final long HEAP_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 16, 8 << 20);

  /** Where runs must be merged anyway, they are no longer than this, and so fit the caches. */
  private static final int SHORT_RUN = 4096;

  private final Store store;
  private final long version;
  private final Codec<E> element;
  private final LongUnaryOperator pointerOf;
  private final Comparator<? super E> comparator;

  private record Entry<E extends @Nullable Object>(E value, long id) {}

  /** Positions that are in order, and the most heap that any one of their elements takes. */
  private record Run(int start, int end, long heaviest) {
    Run through(Run later) {
      return new Run(start, later.end, Math.max(heaviest, later.heaviest));
    }
  }

  /**
   * Prepares to sort a store that has just been checked.
   *
   * @param pointerOf finds the slot of the element with an id
   */
  @SuppressWarnings("unchecked") // As in List.sort, null means that the elements are Comparable.
  MergeSort(
      Store store,
      Codec<E> element,
      LongUnaryOperator pointerOf,
      @Nullable Comparator<? super E> comparator) {
    this.store = store;
    this.version = store.version();
    this.element = element;
    this.pointerOf = pointerOf;
    this.comparator =
        comparator != null ? comparator : (Comparator<? super E>) Comparator.naturalOrder();
  }

  /** Returns the sorted ids of some elements, given the first and the way to each next one. */
  Permutation sort(long firstId, LongUnaryOperator nextId, int count) {
    var ids = new Permutation(count);
    try {
      long id = firstId;
      for (int i = 0; i < count; i++, id = nextId.applyAsLong(id)) {
        ids.set(i, id);
      }
      List<Run> runs = sortRuns(ids);
      while (runs.size() > 1) {
        runs = mergeRuns(ids, runs);
      }
      store.checkVersion(version);
      return ids;
    } catch (Throwable failure) {
      ids.close();
      throw failure;
    }
  }

  private E read(long id) {
    store.checkVersion(version);
    long slot = pointerOf.applyAsLong(id);
    return element.lend(
        store, store.scope().space().segment(slot), Space.offset(slot), store.scope().inner());
  }

  /** Estimates the heap that an element takes once it is read, with its entry. */
  private long weigh(long id) {
    if (element.present() instanceof ContainerCodec<?, ?>) {
      return 12 * Walk.OBJECT_BYTES; // A view.
    }
    long slot = pointerOf.applyAsLong(id);
    Scope scope = store.scope();
    return 2 * Walk.OBJECT_BYTES
        + (element.owns()
            ? Walk.weight(element, scope.space().segment(slot), Space.offset(slot), scope.inner())
            : Walk.OBJECT_BYTES + element.byteSize());
  }

  private List<Run> sortRuns(Permutation ids) {
    List<Run> runs = new ArrayList<>();
    List<Entry<E>> entries = new ArrayList<>();
    Entry<E> last = null;
    boolean fits = ids.size() <= SHORT_RUN || weigh(ids.get(0)) <= HEAP_BYTES / ids.size();
    for (int start = 0; start < ids.size(); start = runs.getLast().end) {
      Run run = readRun(ids, start, fits ? ids.size() : SHORT_RUN, entries);
      entries.sort((left, right) -> comparator.compare(left.value, right.value));
      for (int i = 0; i < entries.size(); i++) {
        ids.set(start + i, entries.get(i).id);
      }
      // Joining runs that are already in order keeps sorted input linear.
      boolean continues =
          last != null && comparator.compare(entries.getFirst().value, last.value) >= 0;
      runs.add(continues ? runs.removeLast().through(run) : run);
      last = entries.getLast();
      entries.clear();
    }
    return runs;
  }

  private Run readRun(Permutation ids, int start, int most, List<Entry<E>> entries) {
    long heaviest = 0;
    int end = start;
    int limit = start + Math.min(ids.size() - start, most);
    for (long total = 0; total < HEAP_BYTES && end < limit; end++) {
      long id = ids.get(end);
      entries.add(new Entry<>(read(id), id));
      long weight = weigh(id);
      heaviest = Math.max(heaviest, weight);
      total += weight;
    }
    return new Run(start, end, heaviest);
  }

  /** Merges each group of neighbouring runs into one. */
  private List<Run> mergeRuns(Permutation ids, List<Run> runs) {
    List<Run> merged = new ArrayList<>();
    try (var output = new Permutation(ids.size())) {
      for (int from = 0, to; from < runs.size(); from = to) {
        Run whole = runs.get(from);
        long total = whole.heaviest;
        for (to = from + 1; to < runs.size(); to++) {
          total += runs.get(to).heaviest;
          if (total > HEAP_BYTES && to > from + 1) {
            break;
          }
          whole = whole.through(runs.get(to));
        }
        new Tournament(ids, runs.subList(from, to)).drainTo(output, whole);
        merged.add(whole);
      }
      ids.exchange(output);
    }
    return merged;
  }

  /** The least elements of some runs, which play off in pairs. */
  private final class Tournament {
    private static final int EXHAUSTED = -1;
    private static final int STREAK = 8;

    private final Permutation ids;
    private final List<Run> runs;
    private final int[] positions;
    private final @Nullable Object[] heads;

    /** The winning run at each node of a binary tree, whose root is 1 and whose leaves are last. */
    private final int[] winners;

    Tournament(Permutation ids, List<Run> runs) {
      this.ids = ids;
      this.runs = runs;
      int count = runs.size();
      positions = new int[count];
      heads = new Object[count];
      winners = new int[2 * count];
      for (int run = 0; run < count; run++) {
        enter(run, runs.get(run).start);
      }
      for (int node = count - 1; node > 0; node--) {
        play(node);
      }
    }

    void drainTo(Permutation output, Run whole) {
      int streak = 0;
      for (int i = whole.start, previous = EXHAUSTED; i < whole.end; ) {
        int run = winners[1];
        streak = run == previous ? streak + 1 : 1;
        previous = run;
        // In input that is nearly in order one run keeps winning, and need only play the second.
        int second = streak < STREAK ? EXHAUSTED : secondTo(run);
        do {
          output.set(i++, ids.get(positions[run]));
          enter(run, positions[run] + 1);
        } while (second != EXHAUSTED && winner(winners[heads.length + run], second) == run);
        for (int node = (heads.length + run) / 2; node > 0; node /= 2) {
          play(node);
        }
      }
    }

    private void enter(int run, int position) {
      boolean remains = position < runs.get(run).end;
      positions[run] = position;
      winners[heads.length + run] = remains ? run : EXHAUSTED;
      heads[run] = null; // The next one may need its room.
      if (remains) {
        heads[run] = read(ids.get(position));
      }
    }

    private int secondTo(int first) {
      int best = EXHAUSTED;
      for (int node = heads.length + first; node > 1; node /= 2) {
        best = winner(best, winners[node ^ 1]);
      }
      return best;
    }

    private void play(int node) {
      winners[node] = winner(winners[2 * node], winners[2 * node + 1]);
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // A run that is not exhausted has an E.
    private int winner(int one, int other) {
      int earlier = Math.min(one, other);
      int later = Math.max(one, other);
      boolean overtakes =
          earlier == EXHAUSTED || comparator.compare((E) heads[later], (E) heads[earlier]) < 0;
      return overtakes ? later : earlier;
    }
  }
}
