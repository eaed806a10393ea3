/** What generated code calls. Not meant for hand-written code. */
@NullMarked
package dev.pmr4j.spi;

import org.jspecify.annotations.NullMarked;
