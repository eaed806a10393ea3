package dev.pmr4j.examples.cache;

import dev.pmr4j.UsesAllocator;

/** What the cache holds. */
@UsesAllocator
record Page(int status, String body) {}
