package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.Tree;
import dev.pmr4j.processor.check.flow.Slot;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The state of one value on one path.
 *
 * @param references how many calls of {@code close()} or {@code release()} it needs
 * @param links the slots that lead to it
 * @param sources the slots that hold its allocator
 * @param doubt the last call, if that may have taken the value
 * @param end where it was closed, lost or taken out of its field, or where its allocator was closed
 */
record Holding(
    Phase phase,
    int references,
    Map<Slot, Link> links,
    Set<Slot> sources,
    Set<Mark> marks,
    @Nullable Tree doubt,
    @Nullable Tree end) {

  enum Phase {
    /** The path has not made the value yet. */
    UNMADE,
    OPEN,
    /** Open, but its allocator is closed. */
    ORPHANED,
    CLOSED,
    /** Open, and nothing leads to it any more. */
    LOST,
    /** Given to code that keeps it. */
    HANDED_OVER,
    /** Probably closed, or beyond what can be followed. */
    SETTLED
  }

  enum Mark {
    /** The path has read it or tested it. */
    USED,
    /** Other code may have raised its count. */
    SHARED,
    /** The path has done something to it that may have made it take memory. */
    FILLED,
    /** The path has closed it, or called something that is named for that. */
    ENDED,
    /** A call that may have been meant to take it has failed. */
    REFUSED
  }

  static final Holding UNMADE =
      new Holding(Phase.UNMADE, 0, Map.of(), Set.of(), Set.of(), null, null);

  static Holding of(Value value, Slot slot) {
    return new Holding(
        Phase.OPEN, 1, Map.of(slot, value.link()), value.sources(), Set.of(), null, null);
  }

  boolean isOpen() {
    return phase == Phase.OPEN || phase == Phase.ORPHANED;
  }

  /** Whether nothing further on the path can matter. */
  boolean isFinal() {
    return phase == Phase.LOST || phase == Phase.HANDED_OVER || phase == Phase.SETTLED;
  }

  @Nullable Link linkOf(Slot slot) {
    return links.get(slot);
  }

  /** Whether a slot leads to the value or to its allocator. */
  boolean concerns(Slot slot) {
    return links.containsKey(slot) || sources.contains(slot);
  }

  boolean isInField() {
    for (Slot slot : links.keySet()) {
      if (slot.isField()) {
        return true;
      }
    }
    return false;
  }

  /** The fields that lead to the value, in order of name. */
  List<Slot> fields() {
    return links.keySet().stream()
        .filter(Slot::isField)
        .sorted(Comparator.comparing(Slot::toString))
        .toList();
  }

  Holding link(Slot slot, @Nullable Link link) {
    if (slot == Slot.NONE || links.get(slot) == link) {
      return this;
    }
    Map<Slot, Link> changed = new HashMap<>(links);
    changed.compute(slot, (_, _) -> link);
    return seenThrough(changed, sources);
  }

  /** The state after one slot is copied to another. */
  Holding assign(Slot target, Slot source) {
    Holding linked = link(target, linkOf(source));
    if (target == Slot.NONE || sources.contains(target) == sources.contains(source)) {
      return linked;
    }
    Set<Slot> changed = new HashSet<>(sources);
    if (!changed.remove(target)) {
      changed.add(target);
    }
    return seenThrough(linked.links, changed);
  }

  Holding seenThrough(Map<Slot, Link> newLinks, Set<Slot> newSources) {
    return new Holding(phase, references, newLinks, newSources, marks, doubt, end);
  }

  /** The state once the locals are gone. */
  Holding inFields() {
    Map<Slot, Link> kept = new HashMap<>(links);
    kept.keySet().removeIf(slot -> !slot.isField());
    return seenThrough(kept, sources);
  }

  /** The state after an expression's result has been read. */
  Holding consume(Slot slot) {
    return slot.isTemporary() ? link(slot, null) : this;
  }

  Holding enter(Phase next, @Nullable Tree at) {
    return new Holding(next, references, links, sources, marks, doubt, at);
  }

  Holding settle() {
    return enter(Phase.SETTLED, null);
  }

  /** The state after a call that is named for closing. */
  Holding finish() {
    return mark(Mark.ENDED).settle();
  }

  /** Gives one reference away. */
  Holding handOver() {
    return references > 1 ? count(-1).mark(Mark.SHARED) : enter(Phase.HANDED_OVER, null);
  }

  Holding count(int change) {
    return new Holding(phase, references + change, links, sources, marks, doubt, end);
  }

  Holding doubting(@Nullable Tree call) {
    return new Holding(phase, references, links, sources, marks, call, end);
  }

  Holding mark(Mark mark) {
    if (marks.contains(mark)) {
      return this;
    }
    Set<Mark> more = EnumSet.of(mark);
    more.addAll(marks);
    return new Holding(phase, references, links, sources, more, doubt, end);
  }
}
