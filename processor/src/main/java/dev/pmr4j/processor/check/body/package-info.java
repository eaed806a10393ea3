/**
 * The checks that read code, run by javac on each top-level class once it is attributed.
 *
 * <ol>
 *   <li>{@code Survey} drops a class that does not use the library, or that has compile errors.
 *   <li>{@code OriginTracker} walks each body in control-flow order and works out, for every
 *       expression, the {@code Origin}s that its value may have. {@code CallModel} says what a call
 *       makes of its inputs. The result is a {@code Trace}.
 *   <li>Each {@code *Check} reads traces and adds to {@code Findings}, which prints them.
 * </ol>
 *
 * <p>A value that cannot be followed has no origin, and no check reports a value without one: a
 * false alarm costs more than a miss. Only exported compiler API is used.
 */
@NullMarked
package dev.pmr4j.processor.check.body;

import org.jspecify.annotations.NullMarked;
