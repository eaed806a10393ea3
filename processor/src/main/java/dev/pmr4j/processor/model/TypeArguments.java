package dev.pmr4j.processor.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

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
        .allMatch(bound -> types.isAssignable(argument, types.erasure(bound)));
  }

  /**
   * Gives a permitted subtype the type arguments that make it an instance of its sealed type. A
   * parameter that this leaves open, or that cannot take what it would be given, gets its bound.
   */
  Optional<DeclaredType> asCaseOf(DeclaredType sealed, TypeElement subtype) {
    Map<Element, TypeMirror> fixed = new HashMap<>();
    subtype.getInterfaces().forEach(parent -> match(parent, sealed, fixed));
    List<TypeMirror> arguments = new ArrayList<>();
    for (TypeParameterElement parameter : subtype.getTypeParameters()) {
      Optional<TypeMirror> argument =
          Optional.ofNullable(fixed.get(parameter))
              .filter(given -> fits(given, parameter))
              .or(() -> valueBound(parameter));
      if (argument.isEmpty()) {
        return Optional.empty();
      }
      arguments.add(argument.get());
    }
    return Optional.of(types.getDeclaredType(subtype, arguments.toArray(TypeMirror[]::new)));
  }

  /** Notes what stands in a type wherever a pattern has a variable. */
  private static void match(TypeMirror pattern, TypeMirror type, Map<Element, TypeMirror> fixed) {
    if (pattern.getKind() == TypeKind.WILDCARD || type.getKind() == TypeKind.WILDCARD) {
      TypeMirror above = upperBound(pattern);
      TypeMirror bound = upperBound(type);
      if (above != null && bound != null) {
        match(above, bound, fixed);
      }
    } else if (pattern.getKind() == TypeKind.TYPEVAR) {
      if (!type.getKind().isPrimitive()) {
        fixed.putIfAbsent(((TypeVariable) pattern).asElement(), type);
      }
    } else if (pattern.getKind() == TypeKind.ARRAY && type.getKind() == TypeKind.ARRAY) {
      match(((ArrayType) pattern).getComponentType(), ((ArrayType) type).getComponentType(), fixed);
    } else if (Mirrors.typeElement(pattern).isPresent()
        && Mirrors.typeElement(pattern).equals(Mirrors.typeElement(type))) {
      List<? extends TypeMirror> patterns = ((DeclaredType) pattern).getTypeArguments();
      List<? extends TypeMirror> given = ((DeclaredType) type).getTypeArguments();
      for (int i = 0; i < Math.min(patterns.size(), given.size()); i++) {
        match(patterns.get(i), given.get(i), fixed);
      }
    }
  }

  private static @Nullable TypeMirror upperBound(TypeMirror type) {
    return type.getKind() == TypeKind.WILDCARD ? ((WildcardType) type).getExtendsBound() : type;
  }

  /** Only a value will do, such as {@code Object}: another bound could lead back to the case. */
  private static Optional<TypeMirror> valueBound(TypeParameterElement parameter) {
    return Optional.of(((TypeVariable) parameter.asType()).getUpperBound())
        .filter(bound -> bound.getKind() == TypeKind.DECLARED)
        .filter(bound -> JdkValues.find((DeclaredType) bound).isPresent());
  }
}
