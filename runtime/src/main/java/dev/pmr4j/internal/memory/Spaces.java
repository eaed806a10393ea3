package dev.pmr4j.internal.memory;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives the rest of the runtime a resource's {@link Space} without making it public API. */
public final class Spaces {
  private static volatile @Nullable Function<SegmentAllocator, Space> access;

  private static volatile FileMemory.@Nullable Factory files;

  private Spaces() {}

  /** Called by {@code MemoryResource} as it loads, and so before any resource exists. */
  public static void install(
      Function<SegmentAllocator, Space> function, FileMemory.Factory factory) {
    access = function;
    files = factory;
  }

  /** Returns the space of a {@code MemoryResource}, which is the same for its whole life. */
  public static Space of(SegmentAllocator resource) {
    return Objects.requireNonNull(access).apply(resource);
  }

  /** Returns a {@code MemoryResource} over a mapped file, which draws new blocks from another. */
  public static FileMemory overFile(String name, MemorySegment file, SegmentAllocator upstream) {
    return Objects.requireNonNull(files).over(name, file, upstream);
  }
}
