package dev.pmr4j.examples.classindex;

import dev.pmr4j.UsesAllocator;
import java.util.List;

/** A class, with its direct superclass and interfaces. */
@UsesAllocator
record IndexedClass(String name, List<String> supertypes, List<IndexedMethod> methods) {}
