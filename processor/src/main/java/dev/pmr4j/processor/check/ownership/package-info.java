/**
 * Follows each owned value along every path of the control-flow graph.
 *
 * <ol>
 *   <li>{@code Kinds} and {@code Creations} say which calls make an owned value.
 *   <li>A {@code Walk} follows one value through one graph. Its state is a {@code Holding}: what is
 *       owed for the value, and which variables lead to it. {@code Calls} says what a call does to
 *       that, by walking the callee where its body can be read and by {@code Conventions} where
 *       not.
 *   <li>{@code ValueCheck} starts a walk at each creation and reads how the paths end. What is left
 *       in a field is a member, which {@code MemberCheck} follows through the other methods.
 * </ol>
 *
 * <p>Wherever the rules cannot tell, the value counts as handed over, and nothing is reported.
 */
@NullMarked
package dev.pmr4j.processor.check.ownership;

import org.jspecify.annotations.NullMarked;
