package dev.pmr4j.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

final class LargerThanHeapTest {
  @Test
  void aContainerLargerThanTheHeapIsCopiedComparedAndFiltered() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx12m",
                "-XX:+UseSerialGC",
                "--class-path",
                location(PmrBox.class) + File.pathSeparator + location(LargerThanHeapProbe.class),
                LargerThanHeapProbe.class.getName())
            .redirectErrorStream(true)
            .start();
    assertEquals("done", new String(process.getInputStream().readAllBytes(), UTF_8));
    assertEquals(0, process.waitFor());
  }

  private static Path location(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
