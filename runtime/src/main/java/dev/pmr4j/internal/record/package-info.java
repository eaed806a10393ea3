/** The codecs of records, sealed types and recursive parts: the hidden side of their glue. */
@NullMarked
package dev.pmr4j.internal.record;

import org.jspecify.annotations.NullMarked;
