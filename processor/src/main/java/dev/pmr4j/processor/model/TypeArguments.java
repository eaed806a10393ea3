package dev.pmr4j.processor.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;

/** Works out the type arguments that a declaration leaves open. */
final class TypeArguments {
  private final Types types;

  TypeArguments(Types types) {
    this.types = types;
  }

  static boolean hasWildcard(DeclaredType type) {
    return type.getTypeArguments().stream().anyMatch(a -> a.getKind() == TypeKind.WILDCARD);
  }

  /** Puts each wildcard's upper bound in its place; empty if one has none that would do. */
  Optional<DeclaredType> withoutWildcards(DeclaredType type) {
    TypeElement element = (TypeElement) type.asElement();
    List<TypeMirror> arguments = new ArrayList<>(type.getTypeArguments());
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).getKind() == TypeKind.WILDCARD) {
        Optional<TypeMirror> bound =
            boundOf((WildcardType) arguments.get(i), element.getTypeParameters().get(i));
        if (bound.isEmpty()) {
          return Optional.empty();
        }
        arguments.set(i, bound.get());
      }
    }
    return Optional.of(types.getDeclaredType(element, arguments.toArray(TypeMirror[]::new)));
  }

  private Optional<TypeMirror> boundOf(WildcardType wildcard, TypeParameterElement parameter) {
    TypeMirror written = wildcard.getExtendsBound();
    if (written != null) {
      return Optional.of(written).filter(bound -> fits(bound, parameter));
    }
    // The parameter's own bound may mention variables that mean nothing here.
    return Optional.of(((TypeVariable) parameter.asType()).getUpperBound())
        .filter(bound -> wildcard.getSuperBound() == null && bound.getKind() == TypeKind.DECLARED)
        .filter(bound -> Signatures.parts(bound).noneMatch(p -> p.getKind() == TypeKind.TYPEVAR));
  }

  /** Whether a type is within a parameter's bounds, by their classes. */
  boolean fits(TypeMirror argument, TypeParameterElement parameter) {
    return parameter.getBounds().stream()
        .allMatch(bound -> types.isAssignable(types.erasure(argument), types.erasure(bound)));
  }

  /** Gives a permitted subtype the type arguments that make it an instance of its sealed type. */
  Optional<DeclaredType> asCaseOf(DeclaredType sealed, TypeElement subtype) {
    List<Element> passedUp =
        subtype.getInterfaces().stream()
            .filter(parent -> sealed.asElement().equals(types.asElement(parent)))
            .flatMap(parent -> ((DeclaredType) parent).getTypeArguments().stream())
            .map(
                argument ->
                    argument.getKind() == TypeKind.TYPEVAR
                        ? ((TypeVariable) argument).asElement()
                        : (Element) subtype)
            .toList();
    List<TypeMirror> arguments = new ArrayList<>();
    for (Element parameter : subtype.getTypeParameters()) {
      int position = passedUp.indexOf(parameter);
      if (position < 0) {
        return Optional.empty();
      }
      arguments.add(sealed.getTypeArguments().get(position));
    }
    return Optional.of(types.getDeclaredType(subtype, arguments.toArray(TypeMirror[]::new)));
  }
}
