package dev.pmr4j.internal.allocator;

import java.util.ArrayList;
import java.util.List;

/**
 * The user code that destroying elements has made due: {@code close()} methods and destroy hooks.
 * It is collected while memory is freed and run afterwards, so whatever it does or throws, it finds
 * the container consistent and cannot cause a leak.
 */
public final class Remains {
  /** What becomes of the objects that a destroyed element held by reference. */
  public enum Fate {
    /** They are closed by {@link #finish}. */
    CLOSE,
    /** They were replaced and returned, and are closed by the {@link #finish} after the next. */
    RETIRE,
    /** The caller owns them now. */
    HAND_OVER
  }

  private List<AutoCloseable> due = List.of();
  private List<AutoCloseable> retired = List.of();
  private Fate fate = Fate.CLOSE;

  /** Sets the fate of the objects that follow. */
  public Remains with(Fate newFate) {
    fate = newFate;
    return this;
  }

  /** Takes an object that an element held. */
  public void object(Object object, AutoCloseable closer) {
    switch (fate) {
      case CLOSE -> later(new Orphan(object, closer));
      case RETIRE -> retired = append(retired, new Orphan(object, closer));
      case HAND_OVER -> {}
    }
  }

  /** Takes something for {@link #finish} to close, whatever the fate. */
  public void later(AutoCloseable closer) {
    due = append(due, closer);
  }

  /** Spares a retired object that has been adopted again. */
  public void reprieve(Object object) {
    if (!due.isEmpty()) {
      due.removeIf(next -> next instanceof Orphan orphan && Policies.same(orphan.object, object));
    }
  }

  /** Retires again the objects that are due, before the modification that would close them. */
  public void postpone() {
    retired = due;
    due = List.of();
  }

  /** Runs what is due. Retired objects become due in turn. */
  public void finish() {
    if (!due.isEmpty() || !retired.isEmpty()) {
      List<AutoCloseable> closers = due;
      due = retired;
      retired = List.of();
      Nesting.closeAll(closers);
    }
  }

  private static List<AutoCloseable> append(List<AutoCloseable> list, AutoCloseable closer) {
    List<AutoCloseable> growable = list.isEmpty() ? new ArrayList<>() : list;
    growable.add(closer);
    return growable;
  }

  private record Orphan(Object object, AutoCloseable closer) implements AutoCloseable {
    @Override
    public void close() {
      Cleanups.close(closer);
    }
  }
}
