/** Immutable descriptions of annotated types, valid for one round, and their readers. */
@NullMarked
package dev.pmr4j.processor.model;

import org.jspecify.annotations.NullMarked;
