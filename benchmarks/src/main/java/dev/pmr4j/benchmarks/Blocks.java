package dev.pmr4j.benchmarks;

import dev.pmr4j.resource.ConcurrentPoolResource;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.Resources;
import io.netty.buffer.AdaptiveByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.arrow.memory.RootAllocator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** Allocates, touches and frees blocks of 16 to 256 bytes. The time is for one block. */
@OperationsPerInvocation(BlockRounds.BLOCKS)
@Fork(
    value = 2,
    jvmArgs = {
      "-Xms2g",
      "-Xmx2g",
      "-XX:+AlwaysPreTouch",
      // The peers' best settings. Netty caches for each thread only on threads of its own.
      "--add-opens=java.base/java.nio=ALL-UNNAMED",
      "--sun-misc-unsafe-memory-access=allow",
      "--enable-native-access=ALL-UNNAMED",
      "-Dio.netty.noUnsafe=false",
      "-Dio.netty.leakDetection.level=disabled",
      "-Djmh.executor=CUSTOM",
      "-Djmh.executor.class=dev.pmr4j.benchmarks.NettyThreads"
    })
@SuppressWarnings("NullAway.Init") // JMH sets parameters and runs set-up methods first.
public class Blocks extends Comparison {
  public Blocks() {}

  /** An allocator that all threads share. */
  @State(Scope.Benchmark)
  public static class Shared {
    @Param({
      "ConcurrentPoolResource",
      "system",
      "NettyAdaptive",
      "NettyPooled",
      "Arrow",
      "ConfinedArena"
    })
    public String shared;

    private Supplier<LongSupplier> rounds;

    public Shared() {}

    @Setup
    public void create() {
      rounds =
          switch (shared) {
            case "ConcurrentPoolResource" -> each(new ConcurrentPoolResource(), BlockRounds::of);
            case "system" -> each(Resources.system(), BlockRounds::of);
            case "NettyAdaptive" ->
                each(new AdaptiveByteBufAllocator(true, true), BlockRounds::netty);
            case "NettyPooled" -> each(new PooledByteBufAllocator(true), BlockRounds::netty);
            case "Arrow" -> each(new RootAllocator(), BlockRounds::arrow);
            case "ConfinedArena" -> BlockRounds::confinedArena;
            default -> throw unknown(shared);
          };
    }

    private static <A> Supplier<LongSupplier> each(A allocator, Function<A, LongSupplier> round) {
      return () -> round.apply(allocator);
    }
  }

  /** One thread's blocks from a shared allocator. */
  @State(Scope.Thread)
  public static class Share {
    private LongSupplier round;

    public Share() {}

    @Setup
    public void create(Shared allocator) {
      round = allocator.rounds.get();
    }
  }

  /** An allocator for one thread. */
  @State(Scope.Thread)
  public static class Own {
    @Param({"PoolResource", "MonotonicResource", "SlicingAllocator"})
    public String own;

    private LongSupplier round;

    public Own() {}

    @Setup
    public void create() {
      round =
          switch (own) {
            case "PoolResource" -> BlockRounds.of(new PoolResource());
            case "MonotonicResource" -> BlockRounds.monotonic(new MonotonicResource());
            case "SlicingAllocator" -> BlockRounds.slicing();
            default -> throw unknown(own);
          };
    }
  }

  @Benchmark
  public long confined(Own own) {
    return expect(BlockRounds.SUM, own.round.getAsLong());
  }

  @Benchmark
  public long oneThread(Share share) {
    return expect(BlockRounds.SUM, share.round.getAsLong());
  }

  @Benchmark
  @Threads(2)
  public long twoThreads(Share share) {
    return expect(BlockRounds.SUM, share.round.getAsLong());
  }
}
