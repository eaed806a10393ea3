package dev.pmr4j.examples.json;

import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes up a file of events, the same each time. */
final class SampleEvents {
  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
  private static final List<String> COUNTRIES = List.of("BR", "DE", "IN", "JP");

  private SampleEvents() {}

  static void write(Path file, int count) {
    EventLog.JSON.writeValue(
        file, IntStream.range(0, count).mapToObj(SampleEvents::event).iterator());
  }

  static Event event(int id) {
    Map<String, @Nullable Object> details = new LinkedHashMap<>();
    details.put("agent", "Mozilla/5.0 (X11; Linux x86_64) ExampleBrowser/" + id % 40 + ".0");
    details.put("referrer", id % 2 == 0 ? null : "https://search.example/?q=product+" + id % 977);
    details.put("screen", List.of(1280 + id % 640, 720));
    details.put("timing", Map.of("paint", id % 1000 / 8.0));
    return new Event(
        id,
        START.plusSeconds(id),
        URI.create("https://shop.example/products/" + id % 977),
        new Event.Visitor("visitor" + id + "@example.org", COUNTRIES.get(id % 4), id % 5 != 0),
        IntStream.range(0, id % 3)
            .mapToObj(i -> new Event.Purchase("product " + (id + i) % 977, 1 + i, 99 + id % 900))
            .toList(),
        details);
  }
}
