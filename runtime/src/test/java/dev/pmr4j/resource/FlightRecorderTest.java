package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class FlightRecorderTest {
  @Test
  void chunksAndRefusalsAreRecorded(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("memory.jfr");
    try (var recording = new Recording();
        var budget = new TrackingResource("recorded", 10_000, Resources.system());
        var arena = new MonotonicResource(budget)) {
      recording.start();
      arena.allocate(1);
      assertThrows(AllocationException.class, () -> arena.allocate(20_000));
      arena.release();
      recording.dump(file);

      assertEquals(
          List.of(
              "dev.pmr4j.Chunk " + arena + " 4096 true",
              "dev.pmr4j.Refusal " + budget + " 20000",
              "dev.pmr4j.Chunk " + arena + " 4096 false"),
          RecordingFile.readAllEvents(file).stream()
              .filter(event -> event.getEventType().getName().startsWith("dev.pmr4j."))
              .sorted(Comparator.comparing(RecordedEvent::getStartTime))
              .map(FlightRecorderTest::describe)
              .filter(text -> !text.contains("system()"))
              .toList());
    }
  }

  private static String describe(RecordedEvent event) {
    return "%s %s %s%s"
        .formatted(
            event.getEventType().getName(),
            event.getString("resource"),
            event.getLong("size"),
            event.hasField("acquired") ? " " + event.getBoolean("acquired") : "");
  }
}
