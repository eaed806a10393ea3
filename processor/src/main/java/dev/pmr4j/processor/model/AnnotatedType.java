package dev.pmr4j.processor.model;

import java.util.stream.Stream;

/**
 * A type that uses an allocator, in one of its forms. A model describes what the user wrote, faults
 * included: judging it is left to the checks.
 */
public sealed interface AnnotatedType
    permits HandWrittenClass, AbstractType, FlatRecord, SealedRecords, UnsupportedType {
  /** {@return what all forms have in common} */
  Declaration declaration();

  /** {@return the types whose traits its generated code builds} */
  default Stream<StoredType> storedTypes() {
    return Stream.empty();
  }
}
