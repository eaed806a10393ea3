package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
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

  /** {@return whether it is a collection}, and so is reached through a live view. */
  default boolean isCollection() {
    return this instanceof Widened widened
        ? widened.content().isCollection()
        : this instanceof Nested || this instanceof Adapted;
  }

  /**
   * {@return whether it is, or hands out in place, a collection that is declared by its class} No
   * view is of that class, and a change to a copy of it would be lost without an exception.
   */
  default boolean lendsConcrete() {
    return switch (this) {
      case Adapted adapted when adapted.family().isConcrete() -> true;
      case Adapted adapted -> adapted.family().lendsLast() && arguments().getLast().lendsConcrete();
      case Nested nested -> nested.family().lendsLast() && arguments().getLast().lendsConcrete();
      case OptionalOf _, NullOr _, Widened _ -> arguments().getFirst().lendsConcrete();
      default -> false;
    };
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

  /** A plain collection, with the stored types of its elements, or keys and values. */
  record Nested(Family family, List<StoredType> arguments) implements StoredType {}

  /** Any other collection, which needs more than a container's own traits. */
  record Adapted(DeclaredType type, Family family, List<StoredType> arguments)
      implements StoredType {}

  /** An array of references. */
  record ArrayOf(ArrayType type, StoredType element) implements StoredType {
    @Override
    public List<StoredType> arguments() {
      return List.of(element);
    }
  }

  /**
   * A type with wildcards.
   *
   * @param type the type
   * @param exact the same with each wildcard's bound in its place
   * @param content how to store that
   */
  record Widened(DeclaredType type, DeclaredType exact, StoredType content) implements StoredType {
    @Override
    public List<StoredType> arguments() {
      return List.of(content);
    }
  }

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

  /** {@code Void}, or a type argument of which no value is stored. */
  record OnlyNull(TypeMirror type) implements StoredType {}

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
}
