/** Mutable text. */
@NullMarked
package dev.pmr4j.internal.text;

import org.jspecify.annotations.NullMarked;
