/** Files of named values that open by being mapped, with no loading. */
@NullMarked
package dev.pmr4j.snapshot;

import org.jspecify.annotations.NullMarked;
