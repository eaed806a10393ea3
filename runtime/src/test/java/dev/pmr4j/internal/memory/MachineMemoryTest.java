package dev.pmr4j.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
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

  @Test
  void theTightestAncestorLimitsANestedGroup() throws IOException {
    write("proc/meminfo", "MemTotal: 1000 kB\n");
    write("proc/self/cgroup", "0::/system.slice/a:b.service/worker\n");
    write("sys/fs/cgroup/system.slice/memory.max", "5000\n");
    write("sys/fs/cgroup/system.slice/a:b.service/memory.max", "7000\n");
    write("sys/fs/cgroup/system.slice/a:b.service/worker/memory.max", "max\n");
    write("sys/fs/cgroup/user.slice/memory.max", "1\n");
    assertEquals(5000, MachineMemory.totalBytes(root));

    write("sys/fs/cgroup/system.slice/a:b.service/worker/memory.max", "3000\n");
    assertEquals(3000, MachineMemory.totalBytes(root));
  }

  @Test
  void versionOneFollowsTheMemoryControllerAlone() throws IOException {
    write("proc/meminfo", "MemTotal: 1000 kB\n");
    write("proc/self/cgroup", "5:cpu:/other\n4:blkio,memory:/a/b\n0::/other\n");
    write("sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n");
    write("sys/fs/cgroup/memory/a/memory.limit_in_bytes", "6000\n");
    write("sys/fs/cgroup/memory/a/b/memory.limit_in_bytes", "9223372036854771712\n");
    assertEquals(6000, MachineMemory.totalBytes(root));
  }

  @Test
  void aContainersMountStartsAtItsOwnGroup() throws IOException {
    write("proc/meminfo", "MemTotal: 1000 kB\n");
    write("proc/self/cgroup", "4:memory:/docker/1f/job\n0::/pod 1/app\n");
    write(
        "proc/self/mountinfo",
        """
        30 20 0:25 /docker/1f /limits/cpu ro - cgroup cgroup rw,cpu
        31 20 0:26 /docker/1f /limits/old ro,nosuid master:9 - cgroup cgroup rw,memory
        32 20 0:27 /pod\\0401 /limits/new\\040style rw - cgroup2 none rw
        """);
    write("limits/cpu/memory.limit_in_bytes", "1\n");
    write("limits/old/docker/memory.limit_in_bytes", "1\n");
    write("limits/old/job/memory.limit_in_bytes", "8000\n");
    assertEquals(8000, MachineMemory.totalBytes(root));

    write("limits/new style/app/memory.max", "4000\n");
    assertEquals(4000, MachineMemory.totalBytes(root));
  }

  @Test
  void aGroupOutsideTheMountAndMalformedLinesAreIgnored() throws IOException {
    write("proc/meminfo", "MemTotal: 1000 kB\n");
    write("proc/self/cgroup", "nonsense\n0::/../elsewhere\n");
    write("proc/self/mountinfo", "1 - cgroup2\n");
    write("sys/fs/cgroup/memory.max", "9000\n");
    write("sys/fs/elsewhere/memory.max", "1\n");
    assertEquals(9000, MachineMemory.totalBytes(root));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theKernelsFilesAreReadAlthoughTheyHaveNoSize() {
    assertTrue(MachineMemory.totalBytes(Path.of("/")) < Long.MAX_VALUE);
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
  }
}
