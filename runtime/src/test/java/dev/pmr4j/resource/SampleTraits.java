package dev.pmr4j.resource;

/** Named like generated code, which a leak report looks past. */
final class SampleTraits {
  private SampleTraits() {}

  static void construct(MemoryResource resource) {
    resource.allocate(8);
  }
}
