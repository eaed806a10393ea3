package dev.pmr4j.internal.memory;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How much memory this process could ever have. Linux may grant more than that, and kill the
 * process when the JDK zeroes it, so such a request has to be refused beforehand.
 */
final class MachineMemory {
  private static final Pattern RAM_KIB = Pattern.compile("MemTotal:\\s+(\\d{1,15}) kB");
  private static final Pattern SWAP_KIB = Pattern.compile("SwapTotal:\\s+(\\d{1,15}) kB");
  private static final Pattern LIMIT = Pattern.compile("^(\\d{1,18})$");

  private MachineMemory() {}

  /** Returns RAM, or a control group's share of it, plus swap; unlimited if that is unknown. */
  static long totalBytes(Path root) {
    String meminfo = read(root.resolve("proc/meminfo"));
    OptionalLong ramKib = find(RAM_KIB, meminfo);
    if (ramKib.isEmpty()) {
      return Long.MAX_VALUE;
    }
    long ram = ramKib.getAsLong() * 1024;
    String cgroup = read(root.resolve("proc/self/cgroup"));
    String mountinfo = read(root.resolve("proc/self/mountinfo"));
    for (ControlGroups version : ControlGroups.values()) {
      for (Path file : version.limitFiles(root, cgroup, mountinfo)) {
        ram = Math.min(ram, find(LIMIT, read(file)).orElse(ram));
      }
    }
    return ram + find(SWAP_KIB, meminfo).orElse(0) * 1024;
  }

  private static OptionalLong find(Pattern number, String text) {
    Matcher matcher = number.matcher(text);
    return matcher.find()
        ? OptionalLong.of(Long.parseLong(text, matcher.start(1), matcher.end(1), 10))
        : OptionalLong.empty();
  }

  /** Returns the text of a file, or none if it cannot be read. */
  static String read(Path file) {
    // Not readAllBytes, whose first read of one byte is all that a file in /proc/sys would answer.
    try (var in = Files.newInputStream(file)) {
      // Unlike readString, this survives a mount whose name is not UTF-8.
      return new String(in.readNBytes(Integer.MAX_VALUE), StandardCharsets.UTF_8);
    } catch (IOException absent) {
      return "";
    }
  }
}
