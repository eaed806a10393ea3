package dev.pmr4j.examples.arrow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pmr4j.examples.Run;
import java.util.List;
import org.junit.jupiter.api.Test;

final class ArrowReadingsTest {
  @Test
  void theCopyOutlivesTheRequestAndNoBufferLeaks() throws Exception {
    Run run =
        Run.java(
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--sun-misc-unsafe-memory-access=allow",
            ArrowReadings.class.getName());
    assertEquals(
        List.of("Kept after the request: [18.5, 19.25] degrees at [0, 60] seconds"),
        run.cleanOutput());
  }
}
