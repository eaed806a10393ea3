/** Measurements of the library beside its peers, through its public API alone. */
@NullMarked
package dev.pmr4j.benchmarks;

import org.jspecify.annotations.NullMarked;
