package dev.pmr4j.examples.classindex;

import dev.pmr4j.UsesAllocator;

/**
 * One call site.
 *
 * @param callee the method that it calls, as a value of {@link Index#callees}
 * @param line its source line, or 0 if the class file has none
 */
@UsesAllocator
record Call(int callee, int line) {}
