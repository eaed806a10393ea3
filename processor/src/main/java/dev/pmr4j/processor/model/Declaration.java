package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/**
 * What all forms of annotated type have in common.
 *
 * @param element the type that uses an allocator
 * @param origin where the annotation is written: the type itself, or the holder of an {@code
 *     External}
 * @param isExternal whether an {@code External} annotation declares it
 * @param allocator what the annotation says about its allocator
 * @param lints the warnings that generated code must suppress, because the user's signatures
 *     provoke them
 */
public record Declaration(
    TypeElement element,
    Element origin,
    boolean isExternal,
    AllocatorSpec allocator,
    List<String> lints) {

  /** {@return the name of the traits class of an annotated type}: {@code Outer_InnerTraits}. */
  public static ClassName traitsName(TypeElement type) {
    return traitsName(Mirrors.packageName(type), type);
  }

  private static ClassName traitsName(String packageName, TypeElement type) {
    return ClassName.get(
        packageName, String.join("_", ClassName.get(type).simpleNames()) + "Traits");
  }

  /** {@return the name of the generated class} */
  public ClassName traitsName() {
    return traitsName(packageName(), element);
  }

  /** {@return the package of the generated class} */
  public String packageName() {
    return Mirrors.packageName(origin);
  }

  /** {@return the type's name, without type arguments} */
  public ClassName className() {
    return ClassName.get(element);
  }

  /** {@return the type, with its own type variables as arguments} */
  public TypeName typeName() {
    return TypeNames.AS_DECLARED.of(element.asType());
  }

  /** {@return the type's type parameters, with their bounds} */
  public List<TypeVariableName> typeVariables() {
    return TypeNames.AS_DECLARED.declare(element.getTypeParameters());
  }

  /** {@return whether the generated class is public} */
  public boolean isPublic() {
    return Mirrors.isPublic(element)
        && (origin.getKind() == ElementKind.PACKAGE || Mirrors.isPublic(origin));
  }
}
