/** Chunk-and-offset pointers, the tables that resolve them, and the supply of chunks. */
@NullMarked
package dev.pmr4j.internal.memory;

import org.jspecify.annotations.NullMarked;
