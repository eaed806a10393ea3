package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.Failures;
import dev.pmr4j.internal.memory.PointerLedger;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.Map;

/**
 * Counts blocks on their way to and from the upstream, whose pointers it passes on unchanged. It
 * also records them, to refuse a wrong free and to return what is left when it closes.
 *
 * <p>The lock is held across the upstream's call, so the figures never include a request that is
 * about to fail.
 */
final class TrackingSpace extends ResourceSpace {
  /** The figures at one moment. */
  record Usage(long bytes, long peakBytes, long blocks, long allocations, long refusals) {}

  /** Segments are equal when they start at the same place, so the size is a part of its own. */
  private record Block(MemorySegment segment, long byteSize, long byteAlignment) {}

  /** What a block was charged. Only empty blocks can have several copies. */
  private record Charge(long bytes, int copies) {}

  final long limitBytes;
  private final PointerLedger pointers = new PointerLedger(Resources.system().space);
  private final Map<Block, Charge> segments = new HashMap<>();
  private long bytes;
  private long peakBytes;
  private long blocks;
  private long allocations;
  private long refusals;

  TrackingSpace(MemoryResource owner, long limitBytes, ResourceSpace upstream) {
    super(owner, upstream, upstream.chunkTable());
    this.limitBytes = limitBytes;
  }

  @Override
  public synchronized long allocate(long byteSize, long byteAlignment) {
    admit(byteSize, byteAlignment);
    pointers.reserve();
    long pointer = upstream().allocate(byteSize, byteAlignment);
    pointers.add(pointer, byteSize, byteAlignment);
    charge(byteSize);
    return pointer;
  }

  @Override
  public synchronized void free(long pointer, long byteSize, long byteAlignment) {
    if (!pointers.contains(pointer, byteSize, byteAlignment)) {
      throw notLive(byteSize, byteAlignment);
    }
    pointers.remove(pointer);
    refund(byteSize);
    upstream().free(pointer, byteSize, byteAlignment);
  }

  synchronized MemorySegment allocateSegment(long byteSize, long byteAlignment) {
    admit(byteSize, byteAlignment);
    MemorySegment segment = upstream().owner.allocate(byteSize, byteAlignment);
    segments.merge(
        new Block(segment, segment.byteSize(), byteAlignment),
        new Charge(byteSize, 1),
        (old, _) -> new Charge(old.bytes(), old.copies() + 1));
    charge(byteSize);
    return segment;
  }

  synchronized void freeSegment(MemorySegment segment, long byteAlignment) {
    var block = new Block(segment, segment.byteSize(), byteAlignment);
    Charge charge = segments.remove(block);
    if (charge == null) {
      throw notLive(segment.byteSize(), byteAlignment);
    }
    if (charge.copies() > 1) {
      segments.put(block, new Charge(charge.bytes(), charge.copies() - 1));
    }
    refund(charge.bytes());
    upstream().owner.deallocate(segment, byteAlignment);
  }

  private void admit(long byteSize, long byteAlignment) {
    ensureOpen();
    if (byteSize > limitBytes - bytes) {
      refusals++;
      throw refuse(
          byteSize,
          byteAlignment,
          "its budget is " + limitBytes + " bytes, of which " + bytes + " are in use");
    }
  }

  private void charge(long byteSize) {
    bytes += byteSize;
    peakBytes = Math.max(peakBytes, bytes);
    blocks++;
    allocations++;
  }

  private void refund(long byteSize) {
    bytes -= byteSize;
    blocks--;
  }

  synchronized Usage usage() {
    return new Usage(bytes, peakBytes, blocks, allocations, refusals);
  }

  @Override
  synchronized long headroomAfterReturning(long returned) {
    return Math.min(
        limitBytes - Math.max(0, bytes - returned), super.headroomAfterReturning(returned));
  }

  @Override
  synchronized void forgetBlocks() {
    pointers.clear();
    segments.clear();
    bytes = 0;
    blocks = 0;
  }

  @Override
  synchronized void returnBlocks() {
    ResourceSpace upstream = upstream();
    var failures = new Failures();
    pointers.forEach(
        (pointer, byteSize, byteAlignment) ->
            failures.run(() -> upstream.free(pointer, byteSize, byteAlignment)));
    segments.forEach(
        (block, charge) -> {
          for (int i = 0; i < charge.copies(); i++) {
            failures.run(() -> upstream.owner.deallocate(block.segment(), block.byteAlignment()));
          }
        });
    forgetBlocks();
    failures.throwFirst();
  }

  @Override
  public boolean isThreadSafe() {
    return true;
  }
}
