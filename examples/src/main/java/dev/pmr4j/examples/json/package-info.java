/** A JSON file far larger than the heap: read through Jackson, queried, changed and written. */
@NullMarked
package dev.pmr4j.examples.json;

import org.jspecify.annotations.NullMarked;
