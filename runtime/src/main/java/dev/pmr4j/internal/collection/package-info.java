/**
 * Stores arrays and the JDK's collections, by whatever name a record declares them, in the few
 * kinds of container that there are.
 */
@NullMarked
package dev.pmr4j.internal.collection;

import org.jspecify.annotations.NullMarked;
