package dev.pmr4j.internal.store;

/**
 * The fast half of a stale check, for what keeps offsets into a container and is too short-lived to
 * be a {@link Handle}. Whoever finds a {@link #staleness} looks into it, and then {@link #catchUp}.
 */
public abstract class Watch {
  final Root.Clock clock;
  long seen;

  /** Watches a container that has just been checked, but not those nested in it. */
  protected Watch(Store store) {
    this(store.clock);
  }

  Watch(Root.Clock clock) {
    this.clock = clock;
    seen = clock.ticks;
  }

  /**
   * {@return zero if nothing has happened since the last check} It has no branch to profile.
   *
   * <p>Generated code calls it directly. A method that only forwarded the call could be compiled
   * before it had a profile, and the JIT would then never inline this into a loop.
   */
  public final long staleness() {
    return (seen ^ clock.ticks) | (clock.epoch ^ clock.space.epoch());
  }

  /** Notes that everything up to now has been taken into account. */
  protected final void catchUp() {
    seen = clock.ticks;
  }
}
