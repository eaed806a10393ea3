package dev.pmr4j.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class MachineMemoryTest {
  @TempDir Path root;

  @Test
  void thereIsNoLimitWhereNoneIsPublished() {
    assertEquals(Long.MAX_VALUE, MachineMemory.totalBytes(root));
  }

  @Test
  void theLimitIsRamOrAContainersShareOfItPlusSwap() throws IOException {
    write("proc/meminfo", "MemTotal:     1000 kB\nMemFree:  1 kB\nSwapTotal:   10 kB\n");
    write("sys/fs/cgroup/memory.max", "max\n");
    write("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
    assertEquals(1010 * 1024, MachineMemory.totalBytes(root));

    write("sys/fs/cgroup/memory.max", "2048\n");
    assertEquals(12 * 1024, MachineMemory.totalBytes(root));
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
  }
}
