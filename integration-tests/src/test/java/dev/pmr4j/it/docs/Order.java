package dev.pmr4j.it.docs;

import dev.pmr4j.UsesAllocator;
import java.util.List;

@UsesAllocator
record Order(long id, String symbol, List<Line> lines) {}
