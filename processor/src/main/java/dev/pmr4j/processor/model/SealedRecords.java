package dev.pmr4j.processor.model;

/**
 * A sealed interface of records, which is stored as whichever of them a value is.
 *
 * @param declaration what all forms have in common
 * @param variants how to store it
 */
public record SealedRecords(Declaration declaration, StoredType variants)
    implements AnnotatedType {}
