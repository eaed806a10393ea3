package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.Resources;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Offsets past 32 bits. A sparse file stands in for the memory, so few pages are touched. */
final class LargeStorageTest {
  private static final long GIB = 1L << 30;

  @SuppressWarnings("MustBeClosedChecker") // JUnit closes it.
  @AutoClose
  private final Arena arena = Arena.ofConfined();

  @TempDir private Path folder;

  /** A number in a slot of 4 MiB, so that a thousand of them span 4 GiB. */
  private record Padded() implements Codec<Long> {
    @Override
    public long byteSize() {
      return 4 << 20;
    }

    @Override
    public long byteAlignment() {
      return 8;
    }

    @Override
    public void write(Long value, MemorySegment memory, long at, Scope scope) {
      memory.set(ValueLayout.JAVA_LONG_UNALIGNED, at, value);
    }

    @Override
    public Long read(MemorySegment memory, long at, Scope scope) {
      return memory.get(ValueLayout.JAVA_LONG_UNALIGNED, at);
    }

    @Override
    public long hash(Object value, long seed, Scope scope) {
      return value.hashCode();
    }
  }

  private MonotonicResource resource() throws IOException {
    MemorySegment file = UserResourcesTest.sparseFile(folder.resolve("memory"), 5 * GIB, arena);
    return new MonotonicResource(file, Resources.nullResource());
  }

  @ParameterizedTest
  @EnumSource
  void blocksMayLieFarIntoAChunk(Kind kind) throws IOException {
    try (var resource = resource()) {
      resource.allocate(4 * GIB - 100);
      try (var subject = kind.filled(Payload.LIST, 0, 200, Allocator.of(resource))) {
        assertEquals(
            kind.filled(Payload.LIST, 0, 200, Payload.FOREIGN).contents(), subject.contents());
      }
    }
  }

  @Test
  void aListMaySpanMoreThanFourGibibytes() throws IOException {
    try (var resource = resource();
        var list = new PmrArrayList<>(new Padded(), Allocator.of(resource))) {
      List<Long> expected =
          LongStream.range(0, 1100).boxed().collect(Collectors.toCollection(ArrayList::new));
      list.ensureCapacity(1101);
      expected.forEach(list::add);
      for (List<Long> either : List.of(expected, list)) {
        either.add(1099, -1L);
        either.remove(1098);
      }
      assertEquals(expected, list);
      assertEquals(1100L << 22, list.asSegment().byteSize());
    }
  }

  @Test
  void aDequeMayWrapAroundThem() throws IOException {
    try (var resource = resource();
        var owner = new PmrBox<>(PmrArrayDeque.traits(new Padded()), Allocator.of(resource))) {
      Deque<Long> expected = new ArrayDeque<>(LongStream.range(0, 1100).boxed().toList());
      owner.set(expected);
      for (Deque<Long> either : List.of(expected, owner.get())) {
        either.addFirst(either.removeLast());
      }
      assertEquals(List.copyOf(expected), List.copyOf(owner.get()));
    }
  }

  @Test
  void aHashTableMaySpanThem() throws IOException {
    try (var resource = resource();
        var map = new PmrHashMap<>(TypeTraits.LONG, new Padded(), Allocator.of(resource))) {
      Map<Long, Long> expected = new HashMap<>();
      LongStream.range(0, 100).forEach(key -> expected.put(key, -key));
      map.ensureCapacity(700);
      expected.forEach(map::put);
      assertEquals(expected.remove(7L), map.remove(7L));
      assertEquals(expected, map);
    }
  }
}
