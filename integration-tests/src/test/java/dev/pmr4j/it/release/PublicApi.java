package dev.pmr4j.it.release;

import static java.util.stream.Collectors.toSet;

import dev.pmr4j.processor.UsesAllocatorProcessor;
import dev.pmr4j.processor.check.Tag;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** Lists everything that users may rely on, as it is in this build. */
final class PublicApi {
  static final Path FILE = Release.HOME.resolve("api.txt");
  static final String HEADER =
      """
      # The public API: the runtime's exported types, the processor's names, and the types that it
      # generates for the samples beside this file. All is public unless marked protected. A type
      # that cannot be extended does not repeat the methods of its public supertypes. A sealed
      # class that users cannot extend also keeps the promise of a final one.
      # A line may be added but never changed or removed. Written by `.ci/api update`.
      """;

  private PublicApi() {}

  /** Returns the listing, and compiles the samples into a scratch directory to do so. */
  static Listing current(Path scratch) throws IOException {
    var listing = new Listing();
    ModuleDescriptor runtime = Checkout.descriptor(Release.RUNTIME);
    Set<String> exported = runtime.exports().stream().map(it -> it.source()).collect(toSet());
    var signatures = new Signatures(Release.RUNTIME.toString(), exported);
    for (String name : new TreeSet<>(exported)) {
      listing.add("(module " + runtime.name() + ")", "exports " + name);
      signatures.list(name, _ -> true, listing);
    }
    listProcessor(listing);
    for (Release release : Release.all()) {
      listGenerated(release, exported, scratch.resolve(release.toString()), listing);
    }
    return listing;
  }

  private static void listProcessor(Listing listing) {
    ModuleDescriptor processor =
        Checkout.descriptor(Checkout.locationOf(UsesAllocatorProcessor.class));
    processor.provides().stream()
        .flatMap(it -> it.providers().stream().map(name -> it.service() + " with " + name))
        .sorted()
        .forEach(
            service -> listing.add("(module " + processor.name() + ")", "provides " + service));
    for (String option : new TreeSet<>(new UsesAllocatorProcessor().getSupportedOptions())) {
      listing.add("(options)", "-A" + option);
    }
    for (Tag tag : Tag.values()) {
      String severity = tag.defaultSeverity().name().toLowerCase(Locale.ROOT);
      listing.add("(checks)", tag.id() + ": " + severity);
    }
  }

  private static void listGenerated(
      Release release, Set<String> exported, Path output, Listing listing) throws IOException {
    release.compileAfresh(output, output).assertPrintsOnly();
    Set<String> packages = new HashSet<>(exported);
    packages.add("samples");
    new Signatures(Jdk.path(output, Release.RUNTIME), packages)
        .list("samples", name -> Files.exists(output.resolve("samples", name + ".java")), listing);
  }
}
