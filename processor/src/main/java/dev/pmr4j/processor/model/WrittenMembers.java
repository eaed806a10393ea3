package dev.pmr4j.processor.model;

/**
 * Which of a record's members the user wrote out. Where that cannot be told, a member counts as
 * written.
 *
 * @param constructor the canonical constructor
 * @param equality {@code equals}
 * @param accessor any accessor
 */
record WrittenMembers(boolean constructor, boolean equality, boolean accessor) {}
