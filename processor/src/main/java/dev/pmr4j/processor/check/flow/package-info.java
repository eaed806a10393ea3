/**
 * The control-flow graph of a body, with its exceptional edges, built on the exported compiler API.
 * Expressions are flattened into {@code Step}s over {@code Slot}s, and a {@code finally} block is
 * copied to each way out of its {@code try}. Nothing here knows about allocators.
 */
@NullMarked
package dev.pmr4j.processor.check.flow;

import org.jspecify.annotations.NullMarked;
