package dev.pmr4j.it.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.palantir.javapoet.JavaFile;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.module.ModuleDescriptor;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** On a JDK that is too old, the processor's jar loads far enough to say so. */
final class OlderJdkIT {
  private static final Path JAR =
      Checkout.ROOT.resolve(
          "processor/target/pmr4j-processor-" + System.getProperty("pmr4j.version") + ".jar");

  @TempDir Path scratch;

  @Test
  void whatACompilerLoadsFirstIsCompiledForJava8() throws IOException {
    List<String> names = new ArrayList<>();
    for (ModuleDescriptor.Provides service : Checkout.descriptor(JAR).provides()) {
      names.addAll(service.providers());
    }
    names.add("dev.pmr4j.processor.JdkRequirement");
    names.add("dev.pmr4j.processor.JdkRequirement$Refusal");
    try (var jar = FileSystems.newFileSystem(JAR)) {
      for (String name : names) {
        Path file = jar.getPath(name.replace('.', '/') + ".class");
        assertEquals(ClassFile.JAVA_8_VERSION, ClassFile.of().parse(file).majorVersion(), name);
      }
    }
  }

  /** It tries the JDKs that are installed beside this one, of which there may be none. */
  @TestFactory
  Stream<DynamicTest> anOlderJavacReportsOneErrorThatNamesJdk25() {
    return Checkout.directories(Jdk.HOME.resolve("..").normalize()).stream()
        .filter(OlderJdkIT::isOlderJdk)
        .map(home -> dynamicTest(home.toString(), () -> assertRefuses(home)));
  }

  private static boolean isOlderJdk(Path home) {
    Path release = home.resolve("release");
    return Files.isExecutable(home.resolve("bin/javac"))
        && Files.exists(release)
        && Checkout.read(release).matches("(?s).*JAVA_VERSION=\"(1[4-9]|2[0-4])\\D.*");
  }

  private void assertRefuses(Path home) throws IOException, InterruptedException {
    Path source =
        Files.writeString(scratch.resolve("Note.java"), "@dev.pmr4j.UsesAllocator class Note {}");
    Process javac =
        new ProcessBuilder(
                home.resolve("bin/javac").toString(),
                "-cp",
                Release.RUNTIME.toString(),
                "-processorpath",
                Jdk.path(JAR, Checkout.locationOf(JavaFile.class)),
                source.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(javac.getInputStream().readAllBytes(), UTF_8);
    assertEquals(1, javac.waitFor(), output);
    assertTrue(output.contains("pmr4j needs JDK 25"), output);
    assertEquals(1, output.lines().filter(line -> line.contains(": error:")).count(), output);
  }
}
