package shop;

import dev.pmr4j.UsesAllocator;
import java.util.List;

@UsesAllocator
public record Order(long id, String symbol, List<Line> lines) {}
