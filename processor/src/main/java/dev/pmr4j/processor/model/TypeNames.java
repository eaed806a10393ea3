package dev.pmr4j.processor.model;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import java.util.List;
import java.util.Map;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/**
 * Spells the user's types for generated code. Of their annotations it keeps only {@code Nullable},
 * which null checkers need at the call; any other might not be accessible there.
 *
 * @param renamed new names for type variables that would otherwise hide one another
 */
public record TypeNames(Map<Element, String> renamed) {
  /** Spells every type variable as it was declared. */
  public static final TypeNames AS_DECLARED = new TypeNames(Map.of());

  /** {@return how generated code writes a type} */
  public TypeName of(TypeMirror type) {
    TypeName name =
        switch (type.getKind()) {
          case ARRAY -> ArrayTypeName.of(of(((ArrayType) type).getComponentType()));
          case DECLARED -> declared((DeclaredType) type);
          case TYPEVAR -> TypeVariableName.get(nameOf(((TypeVariable) type).asElement()));
          case WILDCARD -> wildcard((WildcardType) type);
          default -> TypeName.get(type).withoutAnnotations();
        };
    List<AnnotationSpec> nullable = nullability(type);
    return nullable.isEmpty() ? name : name.annotated(nullable);
  }

  /** {@return how generated code declares type parameters, with their bounds} */
  public List<TypeVariableName> declare(List<? extends TypeParameterElement> parameters) {
    return parameters.stream()
        .map(
            parameter ->
                TypeVariableName.get(
                    nameOf(parameter),
                    parameter.getBounds().stream().map(this::of).toArray(TypeName[]::new)))
        .toList();
  }

  /** {@return the public {@code Nullable} annotations, of any library, on a type or declaration} */
  public static List<AnnotationSpec> nullability(AnnotatedConstruct annotated) {
    return annotated.getAnnotationMirrors().stream()
        .flatMap(mirror -> Mirrors.typeElement(mirror.getAnnotationType()).stream())
        .filter(type -> type.getSimpleName().contentEquals("Nullable") && Mirrors.isPublic(type))
        .map(type -> AnnotationSpec.builder(ClassName.get(type)).build())
        .toList();
  }

  private String nameOf(Element variable) {
    return renamed.getOrDefault(variable, variable.getSimpleName().toString());
  }

  private TypeName declared(DeclaredType type) {
    ClassName raw = ClassName.get((TypeElement) type.asElement());
    List<TypeName> arguments = type.getTypeArguments().stream().map(this::of).toList();
    if (Signatures.enclosingInstanceType(type).map(this::of).orElse(raw)
        instanceof ParameterizedTypeName outer) {
      return outer.nestedClass(raw.simpleName(), arguments);
    }
    return arguments.isEmpty()
        ? raw
        : ParameterizedTypeName.get(raw, arguments.toArray(TypeName[]::new));
  }

  private TypeName wildcard(WildcardType type) {
    TypeMirror lower = type.getSuperBound();
    if (lower != null) {
      return WildcardTypeName.supertypeOf(of(lower));
    }
    TypeMirror upper = type.getExtendsBound();
    return WildcardTypeName.subtypeOf(upper == null ? ClassName.OBJECT : of(upper));
  }
}
