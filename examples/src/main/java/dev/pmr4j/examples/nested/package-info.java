/** Nested containers that share one arena. */
@NullMarked
package dev.pmr4j.examples.nested;

import org.jspecify.annotations.NullMarked;
