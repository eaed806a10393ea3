/** Memory resources, scoped allocators and containers that keep their data off the heap. */
module dev.pmr4j {
  requires static jdk.jfr;
  requires static org.jspecify;

  exports dev.pmr4j;
  exports dev.pmr4j.container;
  exports dev.pmr4j.resource;
  exports dev.pmr4j.snapshot;
  exports dev.pmr4j.spi;
}
