package dev.pmr4j;

import dev.pmr4j.internal.memory.Cleanups;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Closes the members that a constructor has built so far, unless it reaches {@link #commit}.
 *
 * {@snippet :
 * try (var guard = new Rollback()) {
 *   names = guard.add(new PmrArrayList<>(other.names, allocator));
 *   prices = guard.add(new PmrArrayList<>(other.prices, allocator));
 *   guard.commit();
 * }
 * }
 *
 * <p>A guard lives for one {@code try} block, on one thread.
 */
public final class Rollback implements AutoCloseable {
  private final List<AutoCloseable> members = new ArrayList<>();

  /** Creates a guard with nothing to undo. */
  public Rollback() {}

  /**
   * Guards a member.
   *
   * @param member what to close if construction fails
   * @param <T> the member's type
   * @return {@code member}
   */
  public <T extends AutoCloseable> T add(T member) {
    members.add(Objects.requireNonNull(member, "member"));
    return member;
  }

  /** Keeps every member added so far. */
  public void commit() {
    members.clear();
  }

  /** Closes every uncommitted member, newest first, even if some of them throw. */
  @Override
  public void close() {
    if (!members.isEmpty()) {
      List<AutoCloseable> newestFirst = new ArrayList<>(members.reversed());
      members.clear();
      Cleanups.closeAll(newestFirst);
    }
  }
}
