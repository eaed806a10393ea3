/**
 * What the body checks share: the attributed trees of a top-level class, what its types and the
 * names of its methods stand for, and its findings.
 */
@NullMarked
package dev.pmr4j.processor.check.code;

import org.jspecify.annotations.NullMarked;
