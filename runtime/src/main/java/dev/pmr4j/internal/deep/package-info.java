/**
 * Keeps deep values off the stack. A level of nesting takes about 3 KB of it in the JIT's first
 * tier, so plain recursion would overflow before the limit of 512 levels.
 *
 * <p>Recursion therefore goes down one band of levels and no further. What lies below is found by a
 * {@link dev.pmr4j.internal.deep.Walk}, put on an {@link dev.pmr4j.internal.deep.Agenda}, and done
 * from a flat loop. Shallow values never get that far. Hashing reads no memory, so its frames are
 * small enough. Recursion that a user's own classes drive cannot be cut, and is refused where the
 * stack would run out.
 */
@NullMarked
package dev.pmr4j.internal.deep;

import org.jspecify.annotations.NullMarked;
