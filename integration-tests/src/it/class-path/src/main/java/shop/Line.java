package shop;

import dev.pmr4j.UsesAllocator;

@UsesAllocator
public record Line(int sku, int quantity, long price) {}
