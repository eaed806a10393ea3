package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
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

  private MemberContainers() {}

  static Optional<ClassName> implementing(TypeMirror type) {
    if (isOfLibrary(type)) {
      return Mirrors.typeElement(type)
          .map(ClassName::get)
          .filter(name -> CLASSES.contains(name.simpleName()));
    }
    return Family.of(type).filter(family -> !family.isConcrete()).map(Family::container);
  }

  /** Whether it hands out its elements or values in place. */
  static boolean lendsLast(ClassName container) {
    return !container.simpleName().endsWith("Set")
        && !container.simpleName().equals("PmrPriorityQueue");
  }

  static boolean isOrdered(ClassName container) {
    return ORDERED.contains(container.simpleName());
  }

  static boolean isOfLibrary(TypeMirror type) {
    return Mirrors.typeElement(type).map(Mirrors::packageName).filter(PACKAGE::equals).isPresent();
  }
}
