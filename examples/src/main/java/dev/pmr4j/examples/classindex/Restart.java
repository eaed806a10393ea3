package dev.pmr4j.examples.classindex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmr4j.resource.Resources;
import dev.pmr4j.snapshot.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/**
 * An index that one process saved and another opened.
 *
 * @param open includes loading the library's classes, since that process has just started
 * @param answers the text of that process's {@link Answers}
 */
record Restart(long bytes, Duration save, Duration open, String answers) {
  static Restart run(ClassFiles input) throws IOException, InterruptedException {
    Path file = Files.createTempFile("class-index", ".pmr");
    try (var index = new OffHeapIndex(Resources.system())) {
      input.forEach(index::add);
      long start = System.nanoTime();
      SavedIndex.save(index, file);
      Duration save = Duration.ofNanos(System.nanoTime() - start);
      String[] reply = askSecondProcess(file).split("\\R", 2);
      return new Restart(Files.size(file), save, Duration.parse(reply[0]), reply[1]);
    } finally {
      Files.delete(file);
    }
  }

  private static String askSecondProcess(Path file) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home", ""), "bin", "java").toString(),
                "-Dstdout.encoding=UTF-8",
                "-cp",
                System.getProperty("java.class.path", ""),
                Restart.class.getName(),
                file.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String reply = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("the second process failed");
    }
    return reply;
  }

  /** The second process. */
  static void main(String[] file) throws IOException {
    long start = System.nanoTime();
    try (var snapshot = Snapshot.open(Path.of(file[0]));
        var index = SavedIndex.in(snapshot)) {
      IO.println(Duration.ofNanos(System.nanoTime() - start));
      IO.print(Answers.of(index));
    }
  }
}
