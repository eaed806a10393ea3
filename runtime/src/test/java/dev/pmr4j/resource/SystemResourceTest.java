package dev.pmr4j.resource;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import java.io.File;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class SystemResourceTest extends ResourceContract<MemoryResource>
    implements CheckedFreeContract, ThreadSafeContract {
  @Override
  MemoryResource create(MemoryResource upstream) {
    return Resources.system();
  }

  @Override
  public MemoryResource subject() {
    return resource;
  }

  @Test
  void ordinaryBlocksShareAFewArenasThatFreeingLeavesOpen() {
    var fresh = new SystemResource();
    List<MemorySegment> blocks = Stream.generate(() -> fresh.allocate(64)).limit(100_000).toList();
    blocks.forEach(block -> fresh.deallocate(block, 1));

    List<MemorySegment.Scope> arenas =
        blocks.stream().map(MemorySegment::scope).distinct().toList();
    assertTrue(arenas.size() <= 5, arenas.size() + " arenas");
    assertTrue(arenas.stream().allMatch(MemorySegment.Scope::isAlive));
  }

  @Test
  void oneOddLargeSizeIsServedFromTheSameMemoryEveryTime() {
    Set<MemorySegment.Scope> arenas = new HashSet<>();
    for (int i = 0; i < 10_000; i++) {
      MemorySegment block = resource.allocate(5_000_003);
      arenas.add(block.scope());
      resource.deallocate(block, 1);
    }
    assertEquals(1, arenas.size());
  }

  @Test
  void anArenaForEachRequestOpensNoJdkArena() {
    Set<MemorySegment.Scope> arenas = new HashSet<>();
    for (int i = 0; i < 10_000; i++) {
      try (var request = new MonotonicResource(resource)) {
        arenas.add(request.allocate(100).scope());
      }
    }
    assertTrue(arenas.size() <= 2, arenas.size() + " arenas");
  }

  @Test
  void aBlockAbove2GibWorksAndGoesStraightBack() {
    long size = (1L << 31) + 16;
    Space space = Spaces.of(resource);
    long pointer = space.allocate(size, 8);
    MemorySegment block = space.slice(pointer, size);
    block.set(JAVA_LONG, size - 8, 42);

    assertEquals(42, space.slice(pointer + size - 8, 8).get(JAVA_LONG, 0));
    resource.deallocate(block, 8);
    assertFalse(block.scope().isAlive());
  }

  @Test
  void runsSilentlyAndStaysSmallOnJavaBaseWithNativeAccessAndUnsafeDenied() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx24m",
                "--limit-modules=java.base",
                "--illegal-native-access=deny",
                "--sun-misc-unsafe-memory-access=deny",
                "--class-path",
                location(Resources.class) + File.pathSeparator + location(FootprintProbe.class),
                FootprintProbe.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(
        List.of("done"), output.lines().filter(line -> !line.startsWith("Picked up")).toList());
    assertEquals(0, process.waitFor());
  }

  private static Path location(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
