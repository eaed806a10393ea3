/** The command that the runtime's jar runs. */
@NullMarked
package dev.pmr4j.internal.inspect;

import org.jspecify.annotations.NullMarked;
