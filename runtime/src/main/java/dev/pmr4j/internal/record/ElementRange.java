package dev.pmr4j.internal.record;

import dev.pmr4j.internal.view.Runs;
import dev.pmr4j.spi.IteratorSource;

/** The only source of a generated iterator: the elements from one number to another. */
public record ElementRange(Runs runs, int from, int to) implements IteratorSource {}
