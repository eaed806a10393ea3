package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;

/** Names of the runtime's types. The processor never loads them. */
public final class Api {
  public static final ClassName USES_ALLOCATOR = ClassName.get("dev.pmr4j", "UsesAllocator");
  public static final ClassName EXTERNAL = USES_ALLOCATOR.nestedClass("External");
  public static final ClassName EXTERNALS = USES_ALLOCATOR.nestedClass("Externals");
  public static final ClassName ALLOCATOR_ARG = ClassName.get("dev.pmr4j", "AllocatorArg");
  public static final ClassName STORED_WITH = ClassName.get("dev.pmr4j", "StoredWith");
  public static final ClassName FORMER_NAME = ClassName.get("dev.pmr4j", "FormerName");
  public static final ClassName ALLOCATOR = ClassName.get("dev.pmr4j", "Allocator");
  public static final ClassName ALLOCATOR_AWARE = ClassName.get("dev.pmr4j", "AllocatorAware");
  public static final ClassName CONSTRUCTION = ClassName.get("dev.pmr4j", "Construction");
  public static final ClassName ROLLBACK = ClassName.get("dev.pmr4j", "Rollback");
  public static final ClassName TYPE_TRAITS = ClassName.get("dev.pmr4j", "TypeTraits");
  public static final ClassName MEMORY_RESOURCE =
      ClassName.get("dev.pmr4j.resource", "MemoryResource");
  public static final ClassName CODECS = ClassName.get("dev.pmr4j.spi", "Codecs");
  public static final ClassName GENERATED = ClassName.get("dev.pmr4j.spi", "Generated");
  public static final ClassName GLUE = ClassName.get("dev.pmr4j.spi", "Glue");
  public static final ClassName MEMBERS = ClassName.get("dev.pmr4j.spi", "Members");
  public static final ClassName AGGREGATE = ClassName.get("dev.pmr4j.spi", "Aggregate");
  public static final ClassName AGGREGATES = ClassName.get("dev.pmr4j.spi", "Aggregates");

  private Api() {}
}
