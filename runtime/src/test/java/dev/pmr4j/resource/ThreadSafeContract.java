package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.junit.jupiter.api.Test;

/** For resources that many threads may share. */
interface ThreadSafeContract {
  MemoryResource subject();

  /** Something else that is safe to do while other threads allocate. */
  default void interfere() {}

  default int stressSteps() {
    return 20_000;
  }

  @Test
  default void threadsAllocateAndFreeOneAnothersBlocks() throws Exception {
    var exchange = new AtomicReferenceArray<Workload.Block>(512);
    Threads.run(
        6,
        thread -> {
          var random = new SplittableRandom(thread);
          for (int step = 0; step < stressSteps(); step++) {
            Workload.Block mine = Workload.Block.allocate(subject(), random);
            Workload.Block theirs = exchange.getAndSet(random.nextInt(exchange.length()), mine);
            if (theirs != null) {
              theirs.checkAndFree(subject());
            }
            if (step % 500 == 0) {
              interfere();
            }
          }
        });
    for (int i = 0; i < exchange.length(); i++) {
      exchange.get(i).checkAndFree(subject());
    }
  }

  @Test
  default void ofTwoRacingFreesExactlyOneSucceeds() throws Exception {
    var blocks = new MemorySegment[400];
    Arrays.setAll(blocks, i -> subject().allocate(i % 10 == 0 ? 70_000 : 64));
    var start = new CyclicBarrier(2);
    var rejections = new AtomicInteger();
    Threads.run(
        2,
        _ -> {
          start.await();
          for (var block : blocks) {
            try {
              subject().deallocate(block, 1);
            } catch (IllegalArgumentException secondFree) {
              rejections.incrementAndGet();
            }
          }
        });
    assertEquals(blocks.length, rejections.get());
  }
}
