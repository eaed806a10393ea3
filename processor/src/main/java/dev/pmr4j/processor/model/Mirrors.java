package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.tools.JavaFileObject;

/** Small questions about elements and types, answered alike under javac and ECJ. */
public final class Mirrors {
  private Mirrors() {}

  /** {@return an annotation that is written directly on an element} */
  public static Optional<AnnotationMirror> annotation(Element element, ClassName name) {
    return element.getAnnotationMirrors().stream()
        .filter(mirror -> is(mirror.getAnnotationType(), name))
        .<AnnotationMirror>map(mirror -> mirror)
        .findFirst();
  }

  /** {@return whether an annotation is written directly on an element} */
  public static boolean isAnnotated(Element element, ClassName name) {
    return annotation(element, name).isPresent();
  }

  /** {@return the value written for an annotation's member; empty if it is left to its default} */
  public static Optional<Object> value(AnnotationMirror annotation, String member) {
    return annotation.getElementValues().entrySet().stream()
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(member))
        .findFirst()
        .map(entry -> entry.getValue().getValue());
  }

  /** {@return the names in an element's {@code @FormerName}} */
  public static List<String> formerNames(Element element) {
    Object names =
        annotation(element, Api.FORMER_NAME)
            .flatMap(found -> value(found, "value"))
            .orElse(List.of());
    // A compiler may give a lone name as it was written, outside an array.
    return names instanceof List<?> list
        ? list.stream().map(name -> String.valueOf(((AnnotationValue) name).getValue())).toList()
        : List.of(names.toString());
  }

  /** {@return the class or interface of a type; empty for any other kind of type} */
  public static Optional<TypeElement> typeElement(TypeMirror type) {
    return type.getKind() == TypeKind.DECLARED
        ? Optional.of((TypeElement) ((DeclaredType) type).asElement())
        : Optional.empty();
  }

  /** {@return whether a type is the named class, with any type arguments} */
  public static boolean is(TypeMirror type, ClassName name) {
    return typeElement(type)
        .filter(element -> element.getQualifiedName().contentEquals(name.canonicalName()))
        .isPresent();
  }

  /** {@return a type, then its supertypes, depth first with the superclass before interfaces} */
  public static Stream<TypeElement> hierarchy(TypeElement type) {
    Stream<TypeElement> inherited =
        Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
            .flatMap(supertype -> typeElement(supertype).stream())
            .flatMap(Mirrors::hierarchy);
    return Stream.concat(Stream.of(type), inherited).distinct();
  }

  /** {@return whether a type is the named one or inherits from it} */
  public static boolean inherits(TypeElement type, ClassName supertype) {
    return hierarchy(type).anyMatch(candidate -> is(candidate.asType(), supertype));
  }

  /** {@return an element, then the types around it from the inside out} */
  public static Stream<Element> withEnclosingTypes(Element element) {
    Element enclosing = element.getEnclosingElement();
    return enclosing == null || enclosing.getKind() == ElementKind.PACKAGE
        ? Stream.of(element)
        : Stream.concat(Stream.of(element), withEnclosingTypes(enclosing));
  }

  /** {@return the name of an element's package, which is empty for the default package} */
  public static String packageName(Element element) {
    Element enclosing = element;
    while (enclosing != null && enclosing.getKind() != ElementKind.PACKAGE) {
      enclosing = enclosing.getEnclosingElement();
    }
    return enclosing instanceof PackageElement found ? found.getQualifiedName().toString() : "";
  }

  /** {@return the type that a qualified name denotes in an element's module} */
  public static Optional<TypeElement> lookUp(CharSequence name, Element from, Elements elements) {
    ModuleElement module = elements.getModuleOf(from);
    return Optional.ofNullable(
        module == null ? elements.getTypeElement(name) : elements.getTypeElement(module, name));
  }

  /** {@return whether an element is in a compact source file, whose class has no usable name} */
  public static boolean isInCompactFile(Element element, Elements elements) {
    return withEnclosingTypes(element).toList().getLast() instanceof TypeElement outermost
        && packageName(outermost).isEmpty()
        && lookUp(outermost.getQualifiedName(), outermost, elements).isEmpty();
  }

  /** {@return the class file that the compiler read an element from}; empty for source. */
  public static Optional<JavaFileObject> classFile(Element element, Elements elements) {
    return Optional.ofNullable(elements.getFileObjectOf(element))
        .filter(file -> file.getKind() == JavaFileObject.Kind.CLASS);
  }

  /** {@return whether an element and all the types around it are public} */
  public static boolean isPublic(Element element) {
    return withEnclosingTypes(element).allMatch(e -> e.getModifiers().contains(Modifier.PUBLIC));
  }

  /** {@return whether a type's module lets the module of another element use it} */
  static boolean isExported(TypeElement type, Element user, Elements elements) {
    ModuleElement from = elements.getModuleOf(type);
    ModuleElement to = elements.getModuleOf(user);
    if (from == null
        || to == null
        || from.equals(to)
        || from.isUnnamed()
        || elements.isAutomaticModule(from)) {
      return true;
    }
    return ElementFilter.exportsIn(from.getDirectives()).stream()
        .filter(export -> export.getPackage().getQualifiedName().contentEquals(packageName(type)))
        .map(export -> Optional.ofNullable(export.getTargetModules()))
        .anyMatch(targets -> targets.map(only -> only.isEmpty() || only.contains(to)).orElse(true));
  }

  /** {@return whether a top-level class in the given package can use an element} */
  public static boolean isAccessible(Element element, String fromPackage) {
    return packageName(element).equals(fromPackage)
        ? withEnclosingTypes(element).noneMatch(e -> e.getModifiers().contains(Modifier.PRIVATE))
        : isPublic(element);
  }
}
