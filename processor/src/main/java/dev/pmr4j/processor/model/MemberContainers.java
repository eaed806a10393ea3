package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.type.TypeMirror;

/** Chooses the container behind an accessor. */
final class MemberContainers {
  private static final String PACKAGE = "dev.pmr4j.container";

  /** Each is constructed from the traits of its type arguments and an allocator. */
  private static final Set<String> CLASSES =
      Set.of(
          "PmrArrayList",
          "PmrArrayDeque",
          "PmrLinkedList",
          "PmrPriorityQueue",
          "PmrHashSet",
          "PmrLinkedHashSet",
          "PmrTreeSet",
          "PmrHashMap",
          "PmrLinkedHashMap",
          "PmrTreeMap",
          "PmrString",
          "PmrBox");

  private static final Set<String> ORDERED = Set.of("PmrPriorityQueue", "PmrTreeSet", "PmrTreeMap");

  /** The interfaces that can be a member, although they cannot be an element. */
  private static final Map<String, String> QUEUES =
      Map.of("java.util.Deque", "PmrArrayDeque", "java.util.Queue", "PmrArrayDeque");

  private MemberContainers() {}

  static Optional<ClassName> implementing(TypeMirror type) {
    return Mirrors.typeElement(type).map(ClassName::get).flatMap(MemberContainers::implementing);
  }

  private static Optional<ClassName> implementing(ClassName declared) {
    if (declared.packageName().equals(PACKAGE)) {
      return Optional.of(declared).filter(name -> CLASSES.contains(name.simpleName()));
    }
    return Optional.ofNullable(QUEUES.get(declared.canonicalName()))
        .map(name -> ClassName.get(PACKAGE, name))
        .or(
            () ->
                Arrays.stream(StoredType.Family.values())
                    .filter(family -> family.declaredAs().equals(declared))
                    .map(StoredType.Family::container)
                    .findFirst());
  }

  static boolean isOrdered(ClassName container) {
    return ORDERED.contains(container.simpleName());
  }

  static boolean isOfLibrary(TypeMirror type) {
    return Mirrors.typeElement(type).map(Mirrors::packageName).filter(PACKAGE::equals).isPresent();
  }
}
