package dev.pmr4j.internal.store;

import dev.pmr4j.internal.allocator.Policies;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives the rest of the runtime a container's store without making it public API. */
public final class Stores {
  private static volatile Function<Object, @Nullable Store> access = _ -> null;

  private Stores() {}

  /** Called as the first container class loads, and so before any container exists. */
  public static void install(Function<Object, @Nullable Store> function) {
    access = function;
  }

  /** Returns the store behind an object, or null if it is not one of the library's containers. */
  public static @Nullable Store find(Object value) {
    return access.apply(value);
  }

  /** Returns the store behind a container. */
  public static Store of(Object container) {
    Store store = find(container);
    if (store == null) {
      throw new IllegalArgumentException("Not a pmr4j container: " + container.getClass());
    }
    return store;
  }

  /**
   * Returns whether a function gave back the very element that it was lent, so that there is
   * nothing to store. A heap copy does not count, since an array in it may have been changed.
   */
  public static boolean isStillStored(@Nullable Object lent, @Nullable Object result) {
    return Policies.same(lent, result) && result instanceof AutoCloseable;
  }
}
