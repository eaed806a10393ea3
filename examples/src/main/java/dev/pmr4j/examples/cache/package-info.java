/** A least-recently-used cache of records under a budget of bytes. */
@NullMarked
package dev.pmr4j.examples.cache;

import org.jspecify.annotations.NullMarked;
