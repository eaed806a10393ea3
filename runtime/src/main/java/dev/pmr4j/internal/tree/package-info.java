/** The B+ tree of sorted maps and sets. */
@NullMarked
package dev.pmr4j.internal.tree;

import org.jspecify.annotations.NullMarked;
