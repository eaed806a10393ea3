/** The sequences: array lists, linked lists, rings and binary heaps, and how they are sorted. */
@NullMarked
package dev.pmr4j.internal.list;

import org.jspecify.annotations.NullMarked;
