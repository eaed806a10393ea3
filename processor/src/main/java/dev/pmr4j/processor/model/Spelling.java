package dev.pmr4j.processor.model;

import java.util.stream.Collectors;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/** Writes types in messages as users write them, without packages. */
public final class Spelling {
  private Spelling() {}

  /** {@return a type with simple names only} */
  public static String of(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> of(((ArrayType) type).getComponentType()) + "[]";
      case DECLARED -> declared((DeclaredType) type);
      case WILDCARD -> wildcard((WildcardType) type);
      default -> type.toString();
    };
  }

  private static String wildcard(WildcardType type) {
    TypeMirror upper = type.getExtendsBound();
    TypeMirror lower = type.getSuperBound();
    return upper != null ? "? extends " + of(upper) : lower != null ? "? super " + of(lower) : "?";
  }

  private static String declared(DeclaredType type) {
    String name = type.asElement().getSimpleName().toString();
    return type.getTypeArguments().isEmpty()
        ? name
        : type.getTypeArguments().stream()
            .map(Spelling::of)
            .collect(Collectors.joining(", ", name + "<", ">"));
  }
}
