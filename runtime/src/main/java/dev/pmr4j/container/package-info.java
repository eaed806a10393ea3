/** Collections, maps and strings that keep their contents in an allocator. */
@NullMarked
package dev.pmr4j.container;

import org.jspecify.annotations.NullMarked;
