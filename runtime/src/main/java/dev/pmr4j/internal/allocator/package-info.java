/** The built-in allocators, and the rules by which allocators propagate. */
@NullMarked
package dev.pmr4j.internal.allocator;

import org.jspecify.annotations.NullMarked;
