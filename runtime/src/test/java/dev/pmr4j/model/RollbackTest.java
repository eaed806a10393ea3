package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.Rollback;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

final class RollbackTest {
  private final List<String> closed = new ArrayList<>();

  @Test
  void aNullMemberIsRefusedAtOnceAndTheEarlierOnesAreClosedNewestFirst() {
    assertThrows(
        NullPointerException.class,
        () -> {
          try (var guard = new Rollback()) {
            guard.<AutoCloseable>add(() -> closed.add("first"));
            guard.<AutoCloseable>add(() -> closed.add("second"));
            guard.add(null);
            guard.commit();
          }
        });
    assertEquals(List.of("second", "first"), closed);
  }
}
