/** Turns the model into source files. */
@NullMarked
package dev.pmr4j.processor.write;

import org.jspecify.annotations.NullMarked;
