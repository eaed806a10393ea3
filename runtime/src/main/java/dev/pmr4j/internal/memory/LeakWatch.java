package dev.pmr4j.internal.memory;

import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import org.jspecify.annotations.Nullable;

/** Outlives a container or a resource, to tell whether it was dropped while it held memory. */
public final class LeakWatch extends PhantomReference<Object> {
  private static volatile @Nullable Finder finder;

  private volatile @Nullable Claim claim;

  /** The hidden side of {@code LeakFinder}. */
  public interface Finder {
    /** Returns null for a subject that is not sampled. */
    @Nullable LeakWatch watch(Object subject, Object kind);
  }

  private record Claim(Space space, int epoch) {}

  public LeakWatch(Object subject, ReferenceQueue<Object> dropped) {
    super(subject, dropped);
  }

  public static void setFinder(@Nullable Finder running) {
    finder = running;
  }

  /**
   * Returns a watch on a new object, or null unless a finder wants one.
   *
   * @param kind its class or its traits, which name it
   */
  public static @Nullable LeakWatch on(Object subject, Object kind) {
    Finder running = finder;
    return running == null ? null : running.watch(subject, kind);
  }

  /** Notes whose blocks the subject holds from now on, if anyone's. */
  public void holdBlocksOf(@Nullable Space space) {
    claim = space == null ? null : new Claim(space, space.epoch());
  }

  /** Returns whose blocks it holds, or null if it has none or they have ended in bulk. */
  public @Nullable Space creditor() {
    Claim held = claim;
    return held != null && held.space.epoch() == held.epoch ? held.space : null;
  }
}
