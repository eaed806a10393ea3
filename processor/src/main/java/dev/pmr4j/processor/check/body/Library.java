package dev.pmr4j.processor.check.body;

import dev.pmr4j.processor.check.body.Origin.Source;
import dev.pmr4j.processor.check.code.Attribution;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;

/** The types and methods whose meaning the checks know by name. */
final class Library {
  static final String PACKAGE = "dev.pmr4j";
  static final String CONTAINER_PACKAGE = "dev.pmr4j.container";
  static final String ALLOCATOR = "dev.pmr4j.Allocator";
  static final String SCOPED = "dev.pmr4j.Allocator.scoped";
  static final String ALLOCATOR_ARG = "dev.pmr4j.AllocatorArg";
  static final String ALLOCATOR_AWARE = "dev.pmr4j.AllocatorAware";
  static final String USES_ALLOCATOR = "dev.pmr4j.UsesAllocator";
  static final String EXTERNAL = "dev.pmr4j.UsesAllocator.External";
  static final String TYPE_TRAITS = "dev.pmr4j.TypeTraits";
  static final String ROLLBACK = "dev.pmr4j.Rollback";
  static final String MEMORY_RESOURCE = "dev.pmr4j.resource.MemoryResource";
  static final String SEGMENT_ALLOCATOR = "java.lang.foreign.SegmentAllocator";
  static final String MEMORY_SEGMENT = "java.lang.foreign.MemorySegment";
  static final String NETTY_ALLOCATOR = "io.netty.buffer.ByteBufAllocator";
  static final String NETTY_BUFFER = "io.netty.buffer.ByteBuf";

  /** Methods that give an allocator out of nothing. */
  static final Map<String, Source> ALLOCATOR_SOURCES =
      Map.of(
          "dev.pmr4j.Allocator.ofDefault", Source.DEFAULT,
          "dev.pmr4j.resource.Resources.getDefault", Source.DEFAULT,
          "dev.pmr4j.resource.Resources.system", Source.STATIC,
          "dev.pmr4j.resource.Resources.nullResource", Source.STATIC,
          "java.lang.foreign.Arena.global", Source.STATIC,
          "java.lang.foreign.Arena.ofAuto", Source.NEW,
          "java.lang.foreign.Arena.ofConfined", Source.NEW,
          "java.lang.foreign.Arena.ofShared", Source.NEW);

  /** Netty's ways to allocate a buffer without naming an allocator. */
  static final Set<String> UNPOOLED_BUFFERS =
      Set.of(
          "io.netty.buffer.Unpooled.buffer",
          "io.netty.buffer.Unpooled.directBuffer",
          "io.netty.buffer.Unpooled.compositeBuffer",
          "io.netty.buffer.Unpooled.copiedBuffer");

  /** Methods whose result is their first argument, or lives exactly as long. */
  static final Set<String> PASS_THROUGH =
      Set.of(
          "dev.pmr4j.Rollback.add",
          "dev.pmr4j.Allocator.of",
          "dev.pmr4j.resource.Resources.adapt",
          "java.lang.Class.cast",
          "java.util.Objects.requireNonNull",
          "java.util.Objects.requireNonNullElse",
          "java.util.Objects.requireNonNullElseGet",
          "java.util.Optional.of",
          "java.util.Optional.ofNullable",
          "java.util.Collections.unmodifiableCollection",
          "java.util.Collections.unmodifiableList",
          "java.util.Collections.unmodifiableMap",
          "java.util.Collections.unmodifiableSet",
          "com.google.common.base.Preconditions.checkNotNull",
          "io.netty.util.internal.ObjectUtil.checkNotNull",
          "org.apache.arrow.util.Preconditions.checkNotNull");

  /** Methods that tell which allocator their receiver uses. */
  static final Set<String> ALLOCATOR_GETTERS = Set.of("allocator", "getAllocator", "alloc");

  /** Methods of strings and segments that return their receiver. */
  static final Set<String> FILLERS =
      Set.of(
          "append",
          "appendCodePoint",
          "insert",
          "replace",
          "delete",
          "reverse",
          "fill",
          "copyFrom");

  /** Methods that give a segment over their receiver's memory. */
  static final Set<String> SEGMENT_VIEWS =
      Set.of(MEMORY_SEGMENT + ".asSlice", MEMORY_SEGMENT + ".asReadOnly");

  /** Container methods that store a copy of their arguments. */
  static final Set<String> INSERTIONS =
      Set.of(
          "add",
          "addFirst",
          "addLast",
          "offer",
          "offerFirst",
          "offerLast",
          "push",
          "set",
          "put",
          "putIfAbsent",
          "complete");

  /** Container methods that may return the element that they remove. */
  static final Set<String> REMOVALS =
      Set.of("remove", "removeFirst", "removeLast", "poll", "pollFirst", "pollLast", "pop");

  /** Container methods whose result, if it is allocator-aware, stays the container's. */
  static final Set<String> ELEMENT_GETTERS =
      Set.of(
          "get",
          "getFirst",
          "getLast",
          "peek",
          "peekFirst",
          "peekLast",
          "element",
          "emplace",
          "adopt",
          "computeIfAbsent");

  /** Container methods that return a window on the container's own storage. */
  static final Set<String> VIEWS =
      Set.of(
          "asSegment",
          "subList",
          "reversed",
          "keySet",
          "values",
          "entrySet",
          "headMap",
          "tailMap",
          "subMap",
          "headSet",
          "tailSet",
          "subSet",
          "iterator",
          "listIterator",
          "stream");

  private Library() {}

  static String qualifiedName(ExecutableElement method) {
    return Attribution.ownerOf(method).getQualifiedName() + "." + method.getSimpleName();
  }

  /** Whether a method is a static one of a generated {@code <Name>Traits} class. */
  static boolean isGlue(ExecutableElement method) {
    return Attribution.isStatic(method)
        && Attribution.ownerOf(method).getSimpleName().toString().endsWith("Traits");
  }
}
