package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.Failures;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks every allocation and free. A freed block waits in quarantine, where nothing else can take
 * its address or its pointer, so that a second free or a late write shows.
 *
 * <p>Each block is a chunk of its own, so a container that strays outside one fails at once.
 */
final class TestSpace extends ResourceSpace {
  private static final int QUARANTINE_BLOCKS = 4096;
  private static final long QUARANTINE_BYTES = 16 << 20;
  private static final int MAX_REPORTED = 20;

  /** The figures at one moment. */
  record Usage(long bytes, long peakBytes, long blocks, long allocations, long injectedFailures) {}

  private record Entry(GuardedBlock block, long pointer) {}

  /** Live and quarantined blocks, by where they start, oldest first. */
  private final Map<MemorySegment, Entry> known = new LinkedHashMap<>();

  private final Deque<Entry> quarantine = new ArrayDeque<>();

  /** Damage to blocks that have left quarantine. It is not the fault of the call that found it. */
  private final List<String> damage = new ArrayList<>();

  private long quarantinedBytes;
  private long bytes;
  private long peakBytes;
  private long allocations;
  private long injectedFailures;
  private long successesLeft = -1;

  TestSpace(MemoryResource owner, ResourceSpace upstream) {
    super(owner, upstream);
  }

  synchronized void failAfter(long successes) {
    successesLeft = successes;
  }

  synchronized Usage usage() {
    return new Usage(
        bytes, peakBytes, known.size() - quarantine.size(), allocations, injectedFailures);
  }

  @Override
  public long allocate(long byteSize, long byteAlignment) {
    // Other spaces trust their callers, so this is where a container's mistake can show.
    if (byteSize <= 0 || Long.bitCount(byteAlignment) != 1) {
      throw misuse("a request for " + byteSize + " bytes aligned to " + byteAlignment);
    }
    return addBlock(byteSize, byteAlignment).pointer();
  }

  MemorySegment allocateSegment(long byteSize, long byteAlignment) {
    return addBlock(byteSize, byteAlignment).block().segment;
  }

  private synchronized Entry addBlock(long byteSize, long byteAlignment) {
    ensureOpen();
    checkAddressable(byteSize, byteAlignment);
    if (successesLeft == 0) {
      injectedFailures++;
      throw refuse(byteSize, byteAlignment, "it was told to fail by failAfter");
    }
    var block = new GuardedBlock(upstream().owner, byteSize, byteAlignment);
    var entry = new Entry(block, pointer(chunks.add(block.segment), 0));
    known.put(block.segment, entry);
    if (successesLeft > 0) {
      successesLeft--;
    }
    bytes += byteSize;
    peakBytes = Math.max(peakBytes, bytes);
    allocations++;
    return entry;
  }

  @Override
  public synchronized void free(long pointer, long byteSize, long byteAlignment) {
    ensureOpen();
    freeAt(slice(pointer, 0), byteSize, byteAlignment);
  }

  /** Frees the block that starts where the given segment does. */
  synchronized void freeAt(MemorySegment start, long byteSize, long byteAlignment) {
    Entry entry = known.get(start);
    if (entry == null) {
      throw notLive(byteSize, byteAlignment);
    }
    GuardedBlock block = entry.block();
    if (block.isFreed()) {
      throw misuse("a double free of " + block);
    }
    if (byteSize != block.segment.byteSize()) {
      throw misuse("a free with the wrong size, " + byteSize + ", of " + block);
    }
    if (byteAlignment != block.byteAlignment) {
      throw misuse("a free with the wrong alignment, " + byteAlignment + ", of " + block);
    }
    block.markFreed();
    bytes -= byteSize;
    quarantine.add(entry);
    quarantinedBytes += byteSize;
    while (quarantine.size() > QUARANTINE_BLOCKS || quarantinedBytes > QUARANTINE_BYTES) {
      evict(quarantine.remove());
    }
  }

  private IllegalArgumentException misuse(String finding) {
    return new IllegalArgumentException(owner + " found " + finding);
  }

  private void evict(Entry entry) {
    GuardedBlock block = entry.block();
    known.remove(block.segment);
    chunks.remove(chunk(entry.pointer()));
    quarantinedBytes -= block.segment.byteSize();
    inspect(block);
    block.returnToUpstream();
  }

  private void inspect(GuardedBlock block) {
    String finding = block.damage();
    if (finding != null) {
      damage.add(finding);
    }
  }

  @Override
  synchronized long headroomAfterReturning(long returned) {
    // What is returned only goes into quarantine.
    return successesLeft == 0 ? 0 : upstream().headroom();
  }

  @Override
  Reuse reuse() {
    // Under a limit, the quarantine could use up what a pool expects to get back.
    return upstream().headroom() > MAX_CHUNK_SIZE ? super.reuse() : super.reuse().doubted();
  }

  @Override
  synchronized void forgetBlocks() {
    known.clear();
    quarantine.clear();
    chunks.clear();
    quarantinedBytes = 0;
    bytes = 0;
  }

  /** Returns all memory, leaked or not, and then throws if anything was wrong. */
  @Override
  synchronized void returnBlocks() {
    List<GuardedBlock> blocks = known.values().stream().map(Entry::block).toList();
    blocks.forEach(this::inspect);
    List<String> report = new ArrayList<>();
    if (!damage.isEmpty()) {
      report.add(summary("found stray writes", damage));
    }
    List<GuardedBlock> leaks = blocks.stream().filter(block -> !block.isFreed()).toList();
    if (!leaks.isEmpty()) {
      String count = leaks.size() == 1 ? "1 block" : leaks.size() + " blocks";
      report.add(summary("leaked " + bytes + " bytes in " + count, leaks));
    }
    forgetBlocks();
    var failures = new Failures();
    failures.run(() -> throwIfAny(report));
    failures.run(() -> Failures.each(blocks, GuardedBlock::returnToUpstream));
    failures.throwFirst();
  }

  private String summary(String heading, List<?> findings) {
    var text = new StringBuilder(owner + " " + heading + ":");
    findings.stream().limit(MAX_REPORTED).forEach(finding -> text.append("\n  ").append(finding));
    if (findings.size() > MAX_REPORTED) {
      text.append("\n  and ").append(findings.size() - MAX_REPORTED).append(" more");
    }
    return text.toString();
  }

  private static void throwIfAny(List<String> report) {
    if (!report.isEmpty()) {
      throw new IllegalStateException(String.join("\n", report));
    }
  }

  @Override
  public boolean isThreadSafe() {
    return true;
  }
}
