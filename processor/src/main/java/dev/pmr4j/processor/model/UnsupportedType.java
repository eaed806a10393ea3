package dev.pmr4j.processor.model;

/**
 * An annotated declaration that fits no form.
 *
 * @param declaration what all forms have in common
 * @param reason what it is and what to write instead, as a sentence that lacks its subject
 */
public record UnsupportedType(Declaration declaration, String reason) implements AnnotatedType {}
