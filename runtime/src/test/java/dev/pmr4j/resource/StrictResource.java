package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A user's resource that records each request, and insists on getting each block back exactly. */
final class StrictResource extends MemoryResource implements AutoCloseable {
  record Request(long size, long alignment) {}

  final List<Request> requests = new ArrayList<>();

  /** Larger requests are refused. */
  long largestRequest = 1L << 30;

  /** The one request, counted from zero, that is refused whatever its size. */
  int failingRequest = -1;

  AllocationException lastRefusal;

  @SuppressWarnings("MustBeClosedChecker") // Closed by close().
  private final Arena arena = Arena.ofShared();

  private final Map<Long, Request> live = new HashMap<>();

  synchronized long bytesInUse() {
    return live.values().stream().mapToLong(Request::size).sum();
  }

  synchronized List<Long> sizes() {
    return requests.stream().map(Request::size).toList();
  }

  @Override
  protected synchronized MemorySegment doAllocate(long size, long alignment) {
    if (size > largestRequest || alignment > 1L << 30 || requests.size() == failingRequest) {
      failingRequest = -1;
      lastRefusal = new AllocationException(this, size, alignment, "the test says so");
      throw lastRefusal;
    }
    // No better aligned than was asked for, so that nobody can count on luck.
    MemorySegment block = arena.allocate(size + alignment, 2 * alignment).asSlice(alignment);
    var request = new Request(size, alignment);
    requests.add(request);
    live.put(block.address(), request);
    return block;
  }

  @Override
  protected synchronized void doDeallocate(MemorySegment block, long alignment) {
    assertEquals(live.remove(block.address()), new Request(block.byteSize(), alignment));
    block.fill((byte) 0xEE);
  }

  @Override
  public void close() {
    arena.close();
  }
}
