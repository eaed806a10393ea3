package dev.pmr4j.examples.classindex;

import dev.pmr4j.UsesAllocator;
import java.util.List;

/** A method, with the calls in its body. */
@UsesAllocator
record IndexedMethod(String name, String descriptor, List<Call> calls) {}
