/** The concurrent map: hash tables under locks, and its weakly consistent views. */
@NullMarked
package dev.pmr4j.internal.concurrent;

import org.jspecify.annotations.NullMarked;
