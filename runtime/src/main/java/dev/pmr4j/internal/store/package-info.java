/** The data structures behind the containers, and the detection of stale use. */
@NullMarked
package dev.pmr4j.internal.store;

import org.jspecify.annotations.NullMarked;
