/** How a value is written to memory, read back and destroyed. */
@NullMarked
package dev.pmr4j.internal.codec;

import org.jspecify.annotations.NullMarked;
