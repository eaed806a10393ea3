package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** How a container stores a type: the shape of the expression that yields its traits. */
public sealed interface StoredType {
  /** {@return the stored types that this one is made from} */
  default List<StoredType> arguments() {
    return List.of();
  }

  /** {@return this type and every one inside it} */
  default Stream<StoredType> parts() {
    return Stream.concat(Stream.of(this), arguments().stream().flatMap(StoredType::parts));
  }

  /** {@return the first part that cannot be stored} */
  default Optional<Unsupported> fault() {
    return parts().filter(Unsupported.class::isInstance).map(Unsupported.class::cast).findFirst();
  }

  /** A primitive, or its box. */
  record Scalar(TypeKind kind) implements StoredType {}

  /** A {@code String}. */
  record Text() implements StoredType {}

  /** An enum, a primitive array, or another of the JDK's value types. */
  record Value(TypeMirror type) implements StoredType {}

  /**
   * A record, or an annotated sealed interface.
   *
   * @param element its declaration
   * @param traits its generated class
   * @param arguments the stored types of its type arguments
   */
  record Flat(TypeElement element, ClassName traits, List<StoredType> arguments)
      implements StoredType {}

  /** An annotated class, whose instances are held by reference. */
  record ByReference(DeclaredType type) implements StoredType {}

  /** A sealed interface, with its cases as the arguments. */
  record Variants(DeclaredType type, List<StoredType> arguments) implements StoredType {}

  /** A collection interface, with the stored types of its elements, or keys and values. */
  record Nested(Family family, List<StoredType> arguments) implements StoredType {}

  /** An {@code Optional}. */
  record OptionalOf(StoredType content) implements StoredType {
    @Override
    public List<StoredType> arguments() {
      return List.of(content);
    }
  }

  /** A type argument that is annotated {@code Nullable}. */
  record NullOr(StoredType content) implements StoredType {
    @Override
    public List<StoredType> arguments() {
      return List.of(content);
    }
  }

  /** A type parameter, whose traits the user supplies. */
  record Variable(Element parameter) implements StoredType {}

  /** A type whose traits are in a static field that {@code StoredWith} leads to. */
  record Custom(VariableElement field) implements StoredType {}

  /**
   * A type that cannot be stored.
   *
   * @param type the type
   * @param reason why, and what to write instead, as a sentence that lacks its subject
   */
  record Unsupported(TypeMirror type, String reason) implements StoredType {
    /**
     * {@return what is wrong with a member that has this part}, as a sentence without a subject.
     */
    public String explanation() {
      return "cannot be stored: " + Spelling.of(type) + " " + reason;
    }
  }

  /** A JDK interface and the container that stores it. */
  enum Family {
    LIST("java.util.List", "PmrArrayList"),
    SET("java.util.Set", "PmrHashSet"),
    SORTED_SET("java.util.SortedSet", "PmrTreeSet"),
    NAVIGABLE_SET("java.util.NavigableSet", "PmrTreeSet"),
    MAP("java.util.Map", "PmrHashMap"),
    SORTED_MAP("java.util.SortedMap", "PmrTreeMap"),
    NAVIGABLE_MAP("java.util.NavigableMap", "PmrTreeMap"),
    CHARS("java.lang.CharSequence", "PmrString");

    private final String interfaceName;
    private final String containerName;

    Family(String interfaceName, String containerName) {
      this.interfaceName = interfaceName;
      this.containerName = containerName;
    }

    ClassName declaredAs() {
      return ClassName.bestGuess(interfaceName);
    }

    /** {@return the container class} */
    public ClassName container() {
      return ClassName.get("dev.pmr4j.container", containerName);
    }

    boolean isSorted() {
      return containerName.startsWith("PmrTree");
    }
  }
}
