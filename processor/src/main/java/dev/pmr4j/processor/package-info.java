/** The entry points that a compiler calls: wiring only. */
@NullMarked
package dev.pmr4j.processor;

import org.jspecify.annotations.NullMarked;
