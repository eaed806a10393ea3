/** Checks of declarations, and the tags and severities that all checks share. */
@NullMarked
package dev.pmr4j.processor.check;

import org.jspecify.annotations.NullMarked;
