/** Chunk-and-offset pointers, and the tables that resolve them. */
@NullMarked
package dev.pmr4j.internal.memory;

import org.jspecify.annotations.NullMarked;
