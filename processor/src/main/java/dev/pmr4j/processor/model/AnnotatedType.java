package dev.pmr4j.processor.model;

/**
 * A type that uses an allocator, in one of its forms. A model describes what the user wrote, faults
 * included: judging it is left to the checks.
 */
public sealed interface AnnotatedType
    permits HandWrittenClass, FlatRecord, SealedRecords, UnsupportedType {
  /** {@return what all forms have in common} */
  Declaration declaration();
}
