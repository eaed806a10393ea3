package dev.pmr4j.processor.model;

import java.util.stream.Stream;

/**
 * A sealed interface of records, which is stored as whichever of them a value is.
 *
 * @param declaration what all forms have in common
 * @param variants how to store it
 */
public record SealedRecords(Declaration declaration, StoredType variants) implements AnnotatedType {
  @Override
  public Stream<StoredType> storedTypes() {
    return Stream.of(variants);
  }
}
