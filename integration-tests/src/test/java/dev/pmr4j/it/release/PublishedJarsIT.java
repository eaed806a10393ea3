package dev.pmr4j.it.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inspects the jars that {@code mvn install} would install. */
final class PublishedJarsIT {
  private static final String VERSION = System.getProperty("pmr4j.version");

  private static Path jar(String artifact, String suffix) {
    return Checkout.ROOT.resolve(
        artifact, "target", "pmr4j-" + artifact + "-" + VERSION + suffix + ".jar");
  }

  private static List<String> entries(Path jar) throws IOException {
    try (var zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "runtime, dev.pmr4j, dev/pmr4j/Allocator",
    "processor, dev.pmr4j.processor, dev/pmr4j/processor/UsesAllocatorProcessor"
  })
  void eachIsAVersionedModuleWithSourcesAndJavadoc(String artifact, String module, String type)
      throws IOException {
    ModuleDescriptor descriptor = Checkout.descriptor(jar(artifact, ""));
    assertFalse(descriptor.isAutomatic());
    assertEquals(module + "@" + VERSION, descriptor.toNameAndVersion());
    assertTrue(entries(jar(artifact, "-sources")).contains(type + ".java"));

    Set<String> documented =
        entries(jar(artifact, "-javadoc")).stream()
            .filter(name -> name.endsWith("/package-summary.html"))
            .map(name -> name.substring(module.length() + 1, name.lastIndexOf('/')))
            .map(directory -> directory.replace('/', '.'))
            .collect(Collectors.toSet());
    assertEquals(
        descriptor.exports().stream().map(e -> e.source()).collect(Collectors.toSet()), documented);
  }

  @Test
  void theProcessorOffersTheSameServicesOnEitherPath() throws IOException {
    Path jar = jar("processor", "");
    String directory = "META-INF/services/";
    Set<ModuleDescriptor.Provides> services = Checkout.descriptor(jar).provides();
    assertEquals(
        entries(jar).stream().filter(name -> name.matches(directory + ".+")).sorted().toList(),
        services.stream().map(service -> directory + service.service()).sorted().toList());
    try (var zip = new ZipFile(jar.toFile())) {
      for (ModuleDescriptor.Provides service : services) {
        byte[] file =
            zip.getInputStream(zip.getEntry(directory + service.service())).readAllBytes();
        assertEquals(service.providers(), new String(file, UTF_8).lines().toList());
      }
    }
  }
}
