package dev.pmr4j.spi;

import dev.pmr4j.internal.record.ElementRange;

/** What a {@link RecordMapper} passes on to one new {@link RecordIterator}, unchanged. */
public sealed interface IteratorSource permits ElementRange {}
