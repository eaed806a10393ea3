/**
 * Checks and generates allocator plumbing at compile time. Put it on the processor path or the
 * processor module path, where the compiler finds it; a program never needs it at run time.
 *
 * @provides javax.annotation.processing.Processor the declaration checks and the generator
 * @provides com.sun.source.util.Plugin the body checks
 */
@SuppressWarnings("requires-automatic") // JavaPoet and AutoService fix their names in manifests.
module dev.pmr4j.processor {
  requires com.palantir.javapoet;
  requires transitive jdk.compiler;
  requires static com.google.auto.service;
  requires static org.jspecify;

  exports dev.pmr4j.processor;

  provides javax.annotation.processing.Processor with
      dev.pmr4j.processor.OptionsProcessor,
      dev.pmr4j.processor.UsesAllocatorProcessor;
  provides com.sun.source.util.Plugin with
      dev.pmr4j.processor.AllocatorPlugin;
}
