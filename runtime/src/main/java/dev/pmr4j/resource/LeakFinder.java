package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.LeakWatch;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the containers and resources that nobody closed, and tells where each was made. It watches
 * those that are created, on any thread, between its start and its close.
 *
 * {@snippet :
 * LeakFinder leaks = LeakFinder.start(100);
 * timer.scheduleAtFixedRate(() -> log.info(leaks.report()), 1, 1, TimeUnit.MINUTES);
 * }
 *
 * <p>One is <em>lost</em> if the collector finds it unreachable while it holds memory. Nothing is
 * lost by a container that has no block, or by anything whose memory is an arena's or has ended
 * with its resource. The finder frees nothing.
 *
 * <p><b>Threads.</b> Any.
 */
public final class LeakFinder implements AutoCloseable {
  private static final AtomicBoolean IS_RUNNING = new AtomicBoolean();

  private final int oneIn;
  private final ReferenceQueue<Object> dropped = new ReferenceQueue<>();

  /** What each watched object is and where it was made, until the collector has found it. */
  private final Map<LeakWatch, String> origins = new ConcurrentHashMap<>();

  private final Map<String, Long> lost = new ConcurrentHashMap<>();
  private final AtomicBoolean closed = new AtomicBoolean();

  private LeakFinder(int oneIn) {
    this.oneIn = oneIn;
  }

  /**
   * Starts to watch. Each object that is watched costs a walk of the stack as it is made.
   *
   * @param oneIn 1 to watch every container and resource, or else how many to choose one from
   * @return the finder
   * @throws IllegalArgumentException if that number is not positive
   * @throws IllegalStateException if another finder is running
   */
  public static LeakFinder start(int oneIn) {
    if (oneIn < 1) {
      throw new IllegalArgumentException("oneIn must be at least 1, not " + oneIn);
    }
    if (!IS_RUNNING.compareAndSet(false, true)) {
      throw new IllegalStateException("A LeakFinder is running already: close that one first");
    }
    var finder = new LeakFinder(oneIn);
    LeakWatch.setFinder(finder::watch);
    return finder;
  }

  private @Nullable LeakWatch watch(Object subject, Object kind) {
    if (ThreadLocalRandom.current().nextInt(oneIn) != 0) {
      return null;
    }
    countDropped();
    var watch = new LeakWatch(subject, dropped);
    String name = kind instanceof Class<?> type ? type.getSimpleName() : kind.toString();
    origins.put(watch, name + CallSite.capture());
    return watch;
  }

  private void countDropped() {
    for (Reference<?> next = dropped.poll();
        next instanceof LeakWatch watch;
        next = dropped.poll()) {
      String origin = origins.remove(watch);
      if (origin != null && holdsMemory(watch)) {
        lost.merge(origin, 1L, Long::sum);
      }
    }
  }

  private static boolean holdsMemory(LeakWatch watch) {
    return watch.creditor() instanceof ResourceSpace space && !space.ignoresFrees();
  }

  /** {@return how many watched objects the collector has found to be lost so far} */
  public long lostCount() {
    countDropped();
    return lost.values().stream().mapToLong(Long::longValue).sum();
  }

  /**
   * Lists the lost objects, and then those that are still open and hold memory, each counted by the
   * place where they were made. An open count that only grows is a leak that something refers to.
   *
   * @return text for people, with the largest counts first. The wording may change
   */
  public String report() {
    countDropped();
    Map<String, Long> open =
        origins.entrySet().stream()
            .filter(entry -> holdsMemory(entry.getKey()))
            .collect(Collectors.groupingBy(Map.Entry::getValue, Collectors.counting()));
    return lost.isEmpty() && open.isEmpty()
        ? "Nothing that is watched is lost or open\n"
        : lines("lost", lost) + lines("open", open);
  }

  private static String lines(String state, Map<String, Long> counts) {
    return counts.entrySet().stream()
        .sorted(
            Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
        .map(entry -> entry.getValue() + " " + state + ": " + entry.getKey() + "\n")
        .collect(Collectors.joining());
  }

  /** Stops watching, and keeps only the counts of the lost. Closing again does nothing. */
  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      LeakWatch.setFinder(null);
      countDropped();
      origins.clear();
      IS_RUNNING.set(false);
    }
  }
}
