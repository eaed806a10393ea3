package dev.pmr4j.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class RegionStepsTest {
  private static final String LIMITS =
      """
      Max data size             unlimited            unlimited            bytes
      Max address space         %s            unlimited            bytes
      """;

  @TempDir Path root;

  @Test
  void stepsArePaddedOnlyWherePaddingIsKnownToCostNothing() throws IOException {
    assertEquals(RegionSteps.PLAIN, RegionSteps.of(root));

    write("proc/sys/vm/overcommit_memory", "0\n");
    write("proc/self/limits", LIMITS.formatted("unlimited"));
    write("sys/kernel/mm/transparent_hugepage/enabled", "always [madvise] never\n");
    assertEquals(RegionSteps.PADDED, RegionSteps.of(root));

    write("proc/sys/vm/overcommit_memory", "2\n");
    assertEquals(RegionSteps.PLAIN, RegionSteps.of(root));

    write("proc/sys/vm/overcommit_memory", "1\n");
    write("proc/self/limits", LIMITS.formatted("8000000000"));
    assertEquals(RegionSteps.PLAIN, RegionSteps.of(root));

    write("sys/kernel/mm/transparent_hugepage/enabled", "[always] madvise never\n");
    assertEquals(RegionSteps.WHOLE, RegionSteps.of(root));
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
  }
}
