/** The checks and the generated glue, for a class that uses Apache Arrow's allocator. */
@NullMarked
package dev.pmr4j.examples.arrow;

import org.jspecify.annotations.NullMarked;
