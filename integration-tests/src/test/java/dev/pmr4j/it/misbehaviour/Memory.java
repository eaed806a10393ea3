package dev.pmr4j.it.misbehaviour;

import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TrackingResource;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The resource of one run. Every kind hands freed or reset memory straight out again. */
abstract class Memory {
  enum Kind {
    POOL,
    ARENA,
    USERS_OWN
  }

  static Memory of(Kind kind) {
    return switch (kind) {
      case POOL -> new Pool();
      case ARENA -> new Monotonic();
      case USERS_OWN -> new Own();
    };
  }

  abstract MemoryResource resource();

  /** Ends every block, and leaves the resource usable. */
  abstract void reset();

  abstract void close();

  /** Returns whether blocks are still allocated, as far as this kind can tell. */
  abstract boolean leaks();

  /** Returns the sizes of the blocks that wait to be reused, if this kind knows them. */
  List<Integer> freeSizes() {
    return List.of();
  }

  private static final class Pool extends Memory {
    private final TrackingResource chunks =
        new TrackingResource("chunks", Long.MAX_VALUE, Resources.system());
    private final PoolResource pool = new PoolResource(chunks);

    @Override
    MemoryResource resource() {
      return pool;
    }

    @Override
    void reset() {
      pool.release();
    }

    @Override
    void close() {
      pool.close();
      chunks.close();
    }

    @Override
    boolean leaks() {
      pool.trim();
      return chunks.bytesInUse() != 0;
    }
  }

  private static final class Monotonic extends Memory {
    private final MonotonicResource arena = new MonotonicResource(Resources.system());

    @Override
    MemoryResource resource() {
      return arena;
    }

    @Override
    void reset() {
      arena.reset();
    }

    @Override
    void close() {
      arena.close();
    }

    @Override
    boolean leaks() {
      return false;
    }
  }

  /** A resource that is user code itself. It overwrites each freed block with the secret. */
  private static final class Own extends Memory {
    private static final MemorySegment BUFFER = Arena.ofAuto().allocate(1 << 20, 8);

    private final Map<Long, MemorySegment> live = new HashMap<>();
    private final Map<Long, Deque<MemorySegment>> free = new HashMap<>();
    private final Blocks blocks = new Blocks();
    private long used;
    private boolean closed;

    private final class Blocks extends MemoryResource {
      @Override
      protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
        Trigger.call(Trigger.Site.ALLOCATE);
        if (closed) {
          throw new IllegalStateException("closed");
        }
        MemorySegment block = free.containsKey(byteSize) ? free.get(byteSize).poll() : null;
        if (block == null) {
          block = BUFFER.asSlice(used, byteSize).fill((byte) Values.SECRET);
          used += (byteSize + 8) & -8;
        }
        live.put(block.address(), block);
        return block;
      }

      @Override
      protected void doDeallocate(MemorySegment block, long byteAlignment) {
        MemorySegment known = live.remove(block.address());
        if (known == null || known.byteSize() != block.byteSize()) {
          Trigger.report("a block was freed twice, or after its end");
          return;
        }
        free.computeIfAbsent(block.byteSize(), _ -> new ArrayDeque<>())
            .push(block.fill((byte) Values.SECRET));
        Trigger.call(Trigger.Site.DEALLOCATE);
      }

      void reset() {
        invalidateBlocks();
        live.clear();
        free.clear();
        BUFFER.asSlice(0, used).fill((byte) Values.SECRET);
        used = 0;
      }
    }

    @Override
    MemoryResource resource() {
      return blocks;
    }

    @Override
    void reset() {
      blocks.reset();
    }

    @Override
    void close() {
      closed = true;
      blocks.reset();
    }

    @Override
    boolean leaks() {
      return !live.isEmpty();
    }

    @Override
    List<Integer> freeSizes() {
      var sizes = new ArrayList<Integer>();
      free.values().forEach(stack -> stack.forEach(block -> sizes.add((int) block.byteSize())));
      return sizes;
    }
  }
}
