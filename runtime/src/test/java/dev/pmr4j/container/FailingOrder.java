package dev.pmr4j.container;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** The natural order of strings, which can be made to throw. */
final class FailingOrder implements Comparator<String> {
  private int allowed = -1;

  @Override
  public int compare(String left, String right) {
    if (allowed-- == 0) {
      throw new Refusal();
    }
    return left.compareTo(right);
  }

  /** Fails each comparison of an action in turn, and checks that the contents stay as they were. */
  void failEachComparison(Collection<?> contents, Runnable action) {
    List<?> before = List.copyOf(contents);
    for (int successes = 0; ; successes++) {
      allowed = successes;
      try {
        action.run();
        allowed = -1;
        return;
      } catch (Refusal _) {
        assertEquals(before, List.copyOf(contents));
      }
    }
  }

  private static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal() {
      super(null, null, false, false);
    }
  }
}
