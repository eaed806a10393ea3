package dev.pmr4j.processor;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.JavaFileObject;

/** Packages the types that the body fixtures share. */
final class BodyFixtures {
  private BodyFixtures() {}

  /** The test's class path, and a jar of {@code fixtures/body/support} written to a directory. */
  static String classPathWithSupportJar(Path directory) throws IOException {
    Compiled support = Compiled.of(Source.fixtures("body/support")).assertClean();
    Path jar = directory.resolve("support.jar");
    try (var out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (JavaFileObject file : support.compilation().generatedFiles()) {
        if (file.getKind() == JavaFileObject.Kind.CLASS) {
          out.putNextEntry(new JarEntry(file.getName().replace("/CLASS_OUTPUT/", "")));
          try (InputStream in = file.openInputStream()) {
            in.transferTo(out);
          }
        }
      }
    }
    return System.getProperty("java.class.path") + File.pathSeparator + jar;
  }
}
