/**
 * Writes a snapshot. A container's block is reserved first and filled a row at a time, and whatever
 * a row owns is appended meanwhile. Each row starts as zeros and gets only its values.
 */
@NullMarked
package dev.pmr4j.internal.save;

import org.jspecify.annotations.NullMarked;
