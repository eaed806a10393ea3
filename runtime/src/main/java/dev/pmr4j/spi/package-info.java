/** What generated code calls. It stays compatible, but is not meant for hand-written code. */
@NullMarked
package dev.pmr4j.spi;

import org.jspecify.annotations.NullMarked;
