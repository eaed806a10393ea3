package dev.pmr4j.it.docs;

import dev.pmr4j.StoredWith;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import java.net.URI;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;

@UsesAllocator
@StoredWith(Page.class)
record Page(URI address, List<Timestamp> visits) {
  static final TypeTraits<Timestamp> TIMES =
      TypeTraits.of(Instant.class).map(Timestamp.class, Timestamp::toInstant, Timestamp::from);
}
