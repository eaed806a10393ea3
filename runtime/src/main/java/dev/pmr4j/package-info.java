/** The annotations, allocators and element traits that make up the allocator model. */
@NullMarked
package dev.pmr4j;

import org.jspecify.annotations.NullMarked;
