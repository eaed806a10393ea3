package dev.pmr4j.internal.restore;

import dev.pmr4j.internal.format.Member;
import dev.pmr4j.internal.format.Type;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a type in a file becomes a type of the traits. Plans may lead back to themselves. */
final class Plan {
  enum Step {
    /** The bytes are right as they are. */
    KEEP,
    WIDEN,
    WIDEN_ARRAY,
    /** Each link is a part of the slot. */
    PARTS,
    /** The tag chooses a link. An enum's links have no plan of their own. */
    CASES,
    /** One link, from a box's block to a slot. */
    UNBOX,
    /** One link, from a slot to a new block. */
    BOX,
    /** One link, from a container to the form of that kind in a slot that has two. */
    CHOOSE,
    /** The links are the element, or the key and the value. */
    ELEMENTS
  }

  /**
   * Joins a member in the file to one of the traits.
   *
   * @param to null for a case that the traits no longer have
   * @param tag its number in the traits, if it is a case
   */
  record Link(Member from, @Nullable Member to, int tag, @Nullable Plan plan) {
    Member target() {
      return Objects.requireNonNull(to);
    }

    Plan next() {
      return Objects.requireNonNull(plan);
    }
  }

  final int fromNumber;
  final int toNumber;
  final Type from;
  final Type to;
  final List<Link> links = new ArrayList<>();

  /** The plans that have a link to this one. The first is on the shortest path from the top. */
  final List<Plan> users = new ArrayList<>();

  /** The last part of that path. */
  private final String pathPart;

  Step step = Step.KEEP;

  /** A record's slot with only its added components filled, unless that is all zeros. */
  @Nullable MemorySegment defaults;

  /** Whether anything in a value, at any depth, is laid out otherwise than the traits need. */
  boolean differs;

  /** Whether it is a container that a user's code must confirm the order or the hashes of. */
  boolean isUnsure;

  /** Whether it is or holds such a container. */
  boolean holdsUnsure;

  private final @Nullable Plan outer;

  Plan(int fromNumber, Type from, int toNumber, Type to, @Nullable Plan outer, String pathPart) {
    this.fromNumber = fromNumber;
    this.from = from;
    this.toNumber = toNumber;
    this.to = to;
    this.outer = outer;
    this.pathPart = pathPart;
  }

  /** Returns the way to this from the name of the value. */
  String path() {
    Deque<String> parts = new ArrayDeque<>();
    for (Plan plan = this; plan != null; plan = plan.outer) {
      parts.push(plan.pathPart);
    }
    return String.join("", parts);
  }
}
