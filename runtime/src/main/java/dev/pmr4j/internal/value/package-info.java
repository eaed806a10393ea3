/** The codecs of the JDK's value types, and of {@code Object}. */
@NullMarked
package dev.pmr4j.internal.value;

import org.jspecify.annotations.NullMarked;
