package dev.pmr4j.internal.store;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.Scope;
import org.jspecify.annotations.Nullable;

/** Where a new store stands, and so who can reach it. */
public record Site(Kind kind, Scope scope, @Nullable Store parent) {
  enum Kind {
    TOP_LEVEL,
    VIEW,
    ASIDE,
    BORROWED
  }

  /** A container of its own. */
  public static Site topLevel(Allocator allocator) {
    return new Site(Kind.TOP_LEVEL, Scope.of(allocator), null);
  }

  /** A view, which is useless until it is aimed. */
  public static Site in(Store parent) {
    return new Site(Kind.VIEW, parent.scope().inner(), parent);
  }

  /** Contents that are built for a container, and that it then takes over. */
  public static Site aside(Scope scope) {
    return new Site(Kind.ASIDE, scope, null);
  }

  /** A nested container for the length of one call, which any change to its owner ends. */
  static Site borrowed(Scope scope) {
    return new Site(Kind.BORROWED, scope, null);
  }
}
