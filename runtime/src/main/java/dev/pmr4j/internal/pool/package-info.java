/** Size classes and the slabs that serve them: the working parts of every pool. */
@NullMarked
package dev.pmr4j.internal.pool;

import org.jspecify.annotations.NullMarked;
