package dev.pmr4j.processor.check.body;

import com.sun.source.tree.Tree;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a value may have come about. A value has a set of them, one for each path that
 * the analysis could follow.
 *
 * @param role what the value is
 * @param source which allocator it is, or lives in
 * @param at the expression to blame if that is wrong
 * @param type the value's class, where known
 * @param family the kind of allocator that an owned object was built on
 */
record Origin(
    Role role, Source source, Tree at, @Nullable TypeElement type, @Nullable Family family) {

  enum Role {
    ALLOCATOR,
    /** An object that this code built. */
    OWNED,
    /** An object that something else owns, or a view of one. */
    BORROWED
  }

  enum Source {
    /** The constructor's marked parameter, or {@code this}, which stands on it. */
    GIVEN,
    /** None was passed, so the object took the default. */
    OMITTED,
    /** None was passed to a copy, so the original's allocator chose. */
    SELECTED,
    DEFAULT,
    STATIC,
    /** One created on the spot, with no tie to the given one. */
    NEW,
    /** An unmarked parameter. */
    ARGUMENT,
    /** That of an object reached through an unmarked parameter. */
    OTHER_OBJECT,
    /** A try-with-resources resource. */
    SCOPED,
    UNKNOWN
  }

  static Set<Origin> allocator(Source source, Tree at) {
    return Set.of(new Origin(Role.ALLOCATOR, source, at, null, null));
  }

  static Set<Origin> borrowed(Source source, Tree at, @Nullable TypeElement type) {
    return Set.of(new Origin(Role.BORROWED, source, at, type, null));
  }

  static Set<Origin> owned(Source source, Tree at, @Nullable TypeElement type, Family family) {
    return Set.of(new Origin(Role.OWNED, source, at, type, family));
  }

  static Set<Origin> flatMap(Set<Origin> origins, Function<Origin, Set<Origin>> mapping) {
    Set<Origin> result = new LinkedHashSet<>();
    origins.forEach(origin -> result.addAll(mapping.apply(origin)));
    return result;
  }

  static boolean anyGiven(Collection<Origin> origins) {
    return origins.stream().anyMatch(origin -> origin.source == Source.GIVEN);
  }

  /** Whether the value certainly does not stand on the constructor's allocator. */
  boolean isAstray() {
    return source != Source.GIVEN && source != Source.SCOPED && source != Source.UNKNOWN;
  }

  /** Whether this is an object that the caller passed in, or a part of one. */
  boolean isCallers() {
    return role == Role.BORROWED && (source == Source.ARGUMENT || source == Source.OTHER_OBJECT);
  }

  Origin blaming(Tree tree) {
    return new Origin(role, source, tree, type, family);
  }

  /** This origin, without the claim that it is astray. */
  Origin excused() {
    return isAstray() ? unknown() : this;
  }

  Origin unknown() {
    return new Origin(role, Source.UNKNOWN, at, type, family);
  }

  /** The source of this object's allocator, and so of its parts. */
  Source sourceOfParts() {
    return switch (source) {
      case ARGUMENT -> role == Role.BORROWED ? Source.OTHER_OBJECT : source;
      case OMITTED -> Source.DEFAULT;
      case SELECTED -> Source.UNKNOWN;
      default -> source;
    };
  }
}
