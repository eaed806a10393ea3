package dev.pmr4j.processor.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Elements;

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
                Stream.of(declared.getEnclosingType()), declared.getTypeArguments().stream());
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

  /** {@return the lint warnings that code provokes by using these elements and their types} */
  static SortedSet<String> lints(List<? extends Element> used, Elements elements) {
    SortedSet<String> lints = new TreeSet<>();
    for (Element element : used) {
      Stream.concat(
              Stream.of(element),
              mentionedBy(element).flatMap(type -> Mirrors.typeElement(type).stream()))
          .flatMap(Mirrors::withEnclosingTypes)
          .forEach(mentioned -> addLintsOfUse(mentioned, elements, lints));
      if (mentionedBy(element).anyMatch(Signatures::isRaw)) {
        lints.addAll(Set.of("rawtypes", "unchecked"));
      }
    }
    return lints;
  }

  private static void addLintsOfUse(Element element, Elements elements, Set<String> lints) {
    if (elements.isDeprecated(element)) {
      lints.addAll(Set.of("deprecation", "removal"));
    }
    if (SourceFiles.isAuxiliary(element, elements)) {
      lints.add("auxiliaryclass");
    }
  }

  /** {@return whether a type is a generic class without its type arguments} */
  public static boolean isRaw(TypeMirror type) {
    return Mirrors.typeElement(type).filter(e -> !e.getTypeParameters().isEmpty()).isPresent()
        && ((DeclaredType) type).getTypeArguments().isEmpty();
  }
}
