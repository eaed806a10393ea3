/** What an element needs beyond its bytes: hooks, objects held by reference, and their closing. */
@NullMarked
package dev.pmr4j.internal.element;

import org.jspecify.annotations.NullMarked;
