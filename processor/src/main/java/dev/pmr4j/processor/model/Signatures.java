package dev.pmr4j.processor.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;

/** Walks the types that declarations mention, which generated code has to mention again. */
public final class Signatures {
  private Signatures() {}

  /** {@return a type and every type written inside it}; a type variable's bounds are not. */
  public static Stream<TypeMirror> parts(TypeMirror type) {
    Stream<? extends TypeMirror> inner =
        switch (type.getKind()) {
          case ARRAY -> Stream.of(((ArrayType) type).getComponentType());
          case DECLARED -> {
            var declared = (DeclaredType) type;
            yield Stream.concat(
                enclosingInstanceType(declared).stream(), declared.getTypeArguments().stream());
          }
          case WILDCARD -> {
            var wildcard = (WildcardType) type;
            yield Stream.concat(
                Stream.ofNullable(wildcard.getExtendsBound()),
                Stream.ofNullable(wildcard.getSuperBound()));
          }
          default -> Stream.empty();
        };
    return Stream.concat(Stream.of(type), inner.flatMap(Signatures::parts));
  }

  /**
   * {@return the type of an inner class's enclosing instance}; ECJ gives static classes one too.
   */
  static Optional<TypeMirror> enclosingInstanceType(DeclaredType type) {
    return Optional.of(type.getEnclosingType())
        .filter(outer -> outer.getKind() == TypeKind.DECLARED)
        .filter(_ -> type.asElement().getKind() == ElementKind.CLASS)
        .filter(_ -> !type.asElement().getModifiers().contains(Modifier.STATIC));
  }

  /** {@return every type in the signature of a type, constructor, method or variable} */
  public static Stream<TypeMirror> mentionedBy(Element element) {
    Stream<? extends TypeMirror> own =
        switch (element.getKind()) {
          case CONSTRUCTOR, METHOD -> {
            var executable = (ExecutableElement) element;
            yield Stream.of(
                    List.of(executable.getReturnType()),
                    executable.getParameters().stream().map(Element::asType).toList(),
                    executable.getThrownTypes())
                .flatMap(List::stream);
          }
          default -> Stream.of(element.asType());
        };
    Stream<TypeMirror> bounds =
        element instanceof Parameterizable generic
            ? generic.getTypeParameters().stream().flatMap(p -> p.getBounds().stream())
            : Stream.empty();
    return Stream.concat(own, bounds).flatMap(Signatures::parts);
  }

  /** {@return whether the compiler has not found a type (yet)} */
  public static boolean isMissing(TypeMirror type) {
    return type.getKind() == TypeKind.ERROR;
  }

  /** {@return a type in an element's signature that code in the given package cannot name} */
  public static Optional<TypeElement> inaccessible(Element element, String fromPackage) {
    return mentionedBy(element)
        .flatMap(type -> Mirrors.typeElement(type).stream())
        .filter(type -> !Mirrors.isAccessible(type, fromPackage))
        .findFirst();
  }

  /** {@return a text that is equal for two types exactly if their erasures are} */
  static String erasedName(TypeMirror type, Types types) {
    TypeMirror erased = types.erasure(type);
    return erased.getKind() == TypeKind.ARRAY
        ? erasedName(((ArrayType) erased).getComponentType(), types) + "[]"
        : TypeNames.AS_DECLARED.of(erased).withoutAnnotations().toString();
  }

  /** {@return whether a type is a generic class without its type arguments} */
  public static boolean isRaw(TypeMirror type) {
    return Mirrors.typeElement(type).filter(e -> !e.getTypeParameters().isEmpty()).isPresent()
        && ((DeclaredType) type).getTypeArguments().isEmpty();
  }
}
