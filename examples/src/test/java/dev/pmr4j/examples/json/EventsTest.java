package dev.pmr4j.examples.json;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.examples.Run;
import dev.pmr4j.resource.TestResource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.MappingIterator;

final class EventsTest {
  private static final int COUNT = 150_000;
  private static final int HEAP_MIB = 10;

  @TempDir Path folder;

  @Test
  void aFileOfFiveTimesTheHeapIsQueriedAndWrittenBack() throws Exception {
    Path input = folder.resolve("in.json");
    Path output = folder.resolve("out.json");
    SampleEvents.write(input, COUNT);
    assertTrue(Files.size(input) >> 20 >= 5 * HEAP_MIB, Files.size(input) + " bytes");
    List<String> printed =
        Run.java(
                "-Xmx" + HEAP_MIB + "m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                Events.class.getName(),
                "" + input,
                "" + output)
            .cleanOutput();

    Map<String, Long> totals = new TreeMap<>();
    try (MappingIterator<Event> written = EventLog.JSON.readerFor(Event.class).readValues(output)) {
      for (int id = 0; id < COUNT; id++) {
        Event event = SampleEvents.event(id);
        assertEquals(anonymized(event), written.next());
        for (Event.Purchase purchase : event.purchases()) {
          totals.merge(
              event.visitor().country(), purchase.quantity() * purchase.cents(), Long::sum);
        }
      }
      assertFalse(written.hasNext());
    }
    var expected = new ArrayList<>(List.of("", "Read 150,000 events from .*"));
    totals.forEach(
        (country, cents) ->
            expected.add(String.format(Locale.ROOT, "  %s: %,d cents", country, cents)));
    expected.add("  Wrote them back, less 30,000 addresses");
    assertLinesMatch(expected, printed);
  }

  private static Event anonymized(Event event) {
    Event.Visitor visitor = event.visitor();
    return visitor.consented()
        ? event
        : new Event(
            event.id(),
            event.at(),
            event.page(),
            new Event.Visitor("", visitor.country(), false),
            event.purchases(),
            event.details());
  }

  @Test
  void aFileThatIsCutLeaksNothing() throws IOException {
    Path file = folder.resolve("cut.json");
    SampleEvents.write(file, 3);
    Files.writeString(file, Files.readString(file).substring(0, (int) Files.size(file) - 20));
    try (var resource = new TestResource();
        var log = new EventLog(Allocator.of(resource))) {
      assertThrows(RuntimeException.class, () -> log.read(file));
      assertEquals(2, log.size());
    }
  }
}
