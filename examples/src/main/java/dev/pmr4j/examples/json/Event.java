package dev.pmr4j.examples.json;

import dev.pmr4j.UsesAllocator;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One visit to a web shop. Jackson and the container both take it as it is. */
@UsesAllocator
record Event(
    long id,
    Instant at,
    URI page,
    Visitor visitor,
    List<Purchase> purchases,
    Map<String, @Nullable Object> details) {

  record Visitor(String email, String country, boolean consented) {}

  record Purchase(String product, int quantity, long cents) {}
}
