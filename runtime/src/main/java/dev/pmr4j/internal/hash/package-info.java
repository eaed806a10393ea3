/** The hash tables of maps and sets. */
@NullMarked
package dev.pmr4j.internal.hash;

import org.jspecify.annotations.NullMarked;
