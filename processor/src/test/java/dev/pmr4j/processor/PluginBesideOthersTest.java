package dev.pmr4j.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the javac command, with nothing said about this library but where its classes are. */
final class PluginBesideOthersTest {
  private static final Pattern DIAGNOSTIC =
      Pattern.compile("(?m)^(.+\\.java):(\\d+): (error|warning): (.*)$");

  private static final Source SOURCE =
      new Source(
          "shop.Label",
          """
          package shop;

          import dev.pmr4j.Allocator;
          import dev.pmr4j.AllocatorArg;
          import dev.pmr4j.UsesAllocator;
          import dev.pmr4j.container.PmrString;

          @UsesAllocator
          @lombok.ToString
          final class Label {
            @lombok.Getter private final PmrString text; // warning: MemberNotClosed

            Label(@lombok.NonNull @AllocatorArg Allocator allocator) {
              lombok.val chosen = Allocator.ofDefault();
              text = new PmrString(chosen); // warning: WrongAllocator
            }

            Label(Label other, @AllocatorArg Allocator allocator) {
              text = other.getText(); // error: SharedMember
            }

            boolean isSame(String name) {
              return name.equals(name); // error: SelfEquals
            }
          }
          """);

  @Test
  void findingsAppearBesideThoseOfErrorProneInCodeThatLombokRewrites(@TempDir Path directory)
      throws Exception {
    String classPath = System.getProperty("java.class.path");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "javac").toString());
    // Error Prone's own needs.
    for (String name : "api code comp file main model parser processing tree util".split(" ", -1)) {
      command.add("-J--add-opens=jdk.compiler/com.sun.tools.javac." + name + "=ALL-UNNAMED");
    }
    command.addAll(List.of("-XDcompilePolicy=simple", "--should-stop=ifError=FLOW"));
    command.add("-Xplugin:ErrorProne -XepDisableAllChecks -Xep:SelfEquals:ERROR");
    command.addAll(List.of("-J-XX:TieredStopAtLevel=1", "-J-Duser.language=en"));
    command.addAll(List.of("-cp", classPath, "-processorpath", classPath));
    command.addAll(List.of("-Apmr4j.warn=WrongAllocator", "-d", directory.toString()));
    command.add(SOURCE.writeTo(directory).toString());

    Process javac = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(javac.getInputStream().readAllBytes(), UTF_8);

    assertEquals(1, javac.waitFor(), output);
    assertTrue(output.contains("2 errors"), output);
    Reported.assertAsMarked(
        SOURCE,
        DIAGNOSTIC
            .matcher(output)
            .results()
            .map(m -> Reported.of(m.group(1), Long.parseLong(m.group(2)), m.group(3), m.group(4)))
            .toList());
  }
}
