/** What every data structure shares: the header, stale checks, staging and transfers. */
@NullMarked
package dev.pmr4j.internal.store;

import org.jspecify.annotations.NullMarked;
