/** An index of class files, built off the heap and on it. Start at {@code OffHeapIndex}. */
@NullMarked
package dev.pmr4j.examples.classindex;

import org.jspecify.annotations.NullMarked;
