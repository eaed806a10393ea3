/**
 * Snapshot format 1, as docs/snapshot-format.md gives it. The format is frozen and the containers
 * are not, so this has its own copy of every offset.
 */
@NullMarked
package dev.pmr4j.internal.format;

import org.jspecify.annotations.NullMarked;
