package dev.pmr4j.examples.json;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrArrayList;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import tools.jackson.databind.MappingIterator;
import tools.jackson.databind.json.JsonMapper;

/** The events of a JSON file, off the heap. Only one at a time is ever an object. */
final class EventLog implements AutoCloseable {
  static final JsonMapper JSON = new JsonMapper();

  private final PmrArrayList<Event> events;

  EventLog(Allocator allocator) {
    events = new PmrArrayList<>(EventTraits.INSTANCE, allocator);
  }

  /** Adds the events of a file that holds an array of them, as the parser comes to each. */
  void read(Path file) {
    try (MappingIterator<Event> parsed = JSON.readerFor(Event.class).readValues(file)) {
      parsed.forEachRemaining(events::add);
    }
  }

  /** The container is a {@code List}, so Jackson needs to know nothing about it. */
  void write(Path file) {
    JSON.writeValue(file, events);
  }

  int size() {
    return events.size();
  }

  /** Reads in place, so it parses no address and copies no details. */
  SortedMap<String, Long> centsByCountry() {
    SortedMap<String, Long> totals = new TreeMap<>();
    for (var event = EventTraits.cursor(events); event.moveNext(); ) {
      for (var purchase = event.purchasesCursor(); purchase.moveNext(); ) {
        long cents = purchase.quantity() * purchase.cents();
        totals.merge(event.visitorRef().country(), cents, Long::sum);
      }
    }
    return totals;
  }

  /** Erases the addresses of those who gave no consent, and returns how many. */
  int anonymize() {
    int erased = 0;
    for (var event = EventTraits.cursor(events); event.moveNext(); ) {
      var visitor = event.visitorRef();
      if (!visitor.consented()) {
        visitor.setEmail("");
        erased++;
      }
    }
    return erased;
  }

  @Override
  public void close() {
    events.close();
  }
}
