package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/**
 * What all forms of annotated type have in common.
 *
 * @param element the type that uses an allocator
 * @param origin where the annotation is written: the type itself, the holder of an {@code
 *     External}, or the type that leads to a record with no annotation
 * @param isExternal whether an {@code External} annotation declares it
 * @param allocator what the annotation says about its allocator
 * @param lints the warnings that generated code must suppress, because the user's signatures
 *     provoke them
 * @param reach how an annotated type leads to it, if it is a record with no annotation
 */
public record Declaration(
    TypeElement element,
    Element origin,
    boolean isExternal,
    AllocatorSpec allocator,
    List<String> lints,
    Optional<Reach> reach) {
  /**
   * The first way found from an annotated type to a record that has no annotation.
   *
   * @param traitsName the class that is generated for the record, on that type's behalf
   * @param member the annotated type's member that the way starts with
   * @param path the names on the way, as in {@code Order.customer.address}
   */
  public record Reach(ClassName traitsName, Element member, String path) {}

  Declaration(
      TypeElement element,
      Element origin,
      boolean isExternal,
      AllocatorSpec allocator,
      List<String> lints) {
    this(element, origin, isExternal, allocator, lints, Optional.empty());
  }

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
    return reach.isPresent() ? reach.get().traitsName() : traitsName(packageName(), element);
  }

  /**
   * {@return the class that stands for a record's layout}: itself, unless it has no annotation and
   * so a layout for each type that leads to it.
   */
  public ClassName layoutKey() {
    return reach.isPresent() ? traitsName() : className();
  }

  /** {@return where to report a fault in a part of the type}, which may be in a jar. */
  public Element blame(Element part) {
    return reach.map(Reach::member).orElse(part);
  }

  /** {@return the type's name in a message}, with the way to it if it has no annotation. */
  public String describe() {
    return element.getSimpleName() + reach.map(way -> ", at " + way.path() + ",").orElse("");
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
