package dev.pmr4j.it.docs;

import dev.pmr4j.UsesAllocator;

@UsesAllocator
record Line(int sku, int quantity, long price) {}
