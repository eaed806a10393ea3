package dev.pmr4j.it.release;

import static java.util.stream.Collectors.joining;
import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PROTECTED;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.SEALED;

import com.sun.source.util.JavacTask;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.ToolProvider;

/**
 * Describes compiled types as a user's compiler sees them. A supertype that users cannot name is
 * left out, and what it passes down is shown on the types that inherit it.
 */
final class Signatures {
  private static final Set<Modifier> UNPROMISED =
      Set.of(Modifier.SYNCHRONIZED, Modifier.NATIVE, Modifier.TRANSIENT, Modifier.VOLATILE);

  private static final Pattern IMPLIED_SUPERTYPE =
      Pattern.compile("java\\.lang\\.(Object|Record|Enum<.*|annotation\\.Annotation)");

  private final Elements elements;
  private final Types types;
  private final Set<String> exported;
  private final Pattern familiarPackage;

  /** Reads from a class path on which the given packages are the public ones. */
  Signatures(String classPath, Set<String> exported) {
    List<String> options = List.of("--class-path", classPath, "-proc:none");
    var task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler().getTask(null, null, null, options, null, null);
    this.elements = task.getElements();
    this.types = task.getTypes();
    this.exported = exported;
    String ours = exported.stream().map(Pattern::quote).collect(joining("|"));
    this.familiarPackage =
        Pattern.compile(
            "(?<![\\w.])(java(\\.[a-z]+)+|org\\.jspecify\\.annotations|" + ours + ")\\.(?=[A-Z@])");
  }

  /** Adds a section for each visible type of a package whose top-level name passes a test. */
  void list(String packageName, Predicate<String> topLevel, Listing listing) {
    ElementFilter.typesIn(elements.getPackageElement(packageName).getEnclosedElements()).stream()
        .filter(type -> topLevel.test(type.getSimpleName().toString()))
        .forEach(type -> list(type, listing));
  }

  private void list(TypeElement type, Listing listing) {
    if (!isVisible(type)) {
      return;
    }
    String name = type.getQualifiedName().toString();
    Stream.concat(declaration(type), members(type))
        .forEach(line -> listing.add(name, familiarPackage.matcher(line).replaceAll("")));
    ElementFilter.typesIn(type.getEnclosedElements()).forEach(nested -> list(nested, listing));
  }

  private Stream<String> declaration(TypeElement type) {
    String kind =
        switch (type.getKind()) {
          case ANNOTATION_TYPE -> "@interface";
          case INTERFACE -> "interface";
          case ENUM -> "enum";
          case RECORD -> "record";
          default -> "class";
        };
    List<TypeMirror> variables = type.getTypeParameters().stream().map(Element::asType).toList();
    List<String> lines = new ArrayList<>();
    String modifiers = modifiers(type);
    if (type.getKind() != ElementKind.CLASS) {
      modifiers = modifiers.replaceAll("abstract |static |final ", ""); // The kind implies them.
    }
    lines.add(modifiers + kind + " " + type.getSimpleName() + typeParameters(variables));
    if (has(type, SEALED) && type.getKind() == ElementKind.CLASS && !isExtensible(type)) {
      // To users it is as good as final, so a final class may become one.
      lines.add(lines.getFirst().replaceFirst("sealed", "final"));
    }
    if (type.getKind() == ElementKind.ANNOTATION_TYPE) {
      type.getAnnotationMirrors().forEach(annotation -> lines.add(annotation.toString()));
    }
    visibleSupertypes(type.asType())
        .filter(supertype -> !IMPLIED_SUPERTYPE.matcher(supertype).matches())
        .forEach(supertype -> lines.add("is a " + supertype));
    type.getPermittedSubclasses().stream()
        .filter(subtype -> isVisible(element(subtype)))
        .forEach(subtype -> lines.add("permits " + element(subtype)));
    return lines.stream();
  }

  private Stream<String> visibleSupertypes(TypeMirror type) {
    return types.directSupertypes(type).stream()
        .flatMap(it -> isVisible(element(it)) ? Stream.of(it.toString()) : visibleSupertypes(it));
  }

  private Stream<String> members(TypeElement type) {
    List<? extends Element> all = elements.getAllMembers(type);
    boolean extensible = isExtensible(type);
    return all.stream()
        .filter(member -> !(member instanceof TypeElement))
        .filter(member -> has(member, PUBLIC) || (extensible && has(member, PROTECTED)))
        .filter(member -> owner(member).equals(type) || !isVisible(owner(member)))
        .filter(member -> all.stream().noneMatch(other -> overrides(other, member, type)))
        .filter(member -> extensible || !repeatsASupertype(member, type))
        .sorted(
            Comparator.<Element, Boolean>comparing(member -> !member.getKind().isField())
                .thenComparing(member -> member.getKind() == ElementKind.METHOD)
                .thenComparing(member -> member.getSimpleName().toString())
                .thenComparing(member -> signature(member, type)))
        .map(member -> memberModifiers(member, extensible) + signature(member, type));
  }

  /** Nobody can tell whether a class without subclasses overrides a method or inherits it. */
  private boolean repeatsASupertype(Element member, TypeElement type) {
    return ancestors(type)
        .filter(this::isVisible)
        .flatMap(ancestor -> ancestor.getEnclosedElements().stream())
        .anyMatch(
            inherited ->
                has(inherited, PUBLIC)
                    && overrides(member, inherited, type)
                    && promise(inherited, type).equals(promise(member, type)));
  }

  /** Returns what a caller relies on. The JDK's own methods do not mark what may be null. */
  private String promise(Element method, TypeElement type) {
    return signature(method, type)
        .replaceAll("@[\\w.]+ ", "")
        .replace(" extends java.lang.Object", "");
  }

  private String signature(Element member, TypeElement type) {
    // Substitution drops the annotations of type variables, so it is used only where needed.
    TypeMirror seen =
        owner(member).equals(type)
            ? member.asType()
            : types.asMemberOf((DeclaredType) type.asType(), member);
    if (member instanceof VariableElement field) {
      Object constant = field.getConstantValue();
      String value = constant == null ? "" : " = " + elements.getConstantExpression(constant);
      return seen + " " + field.getSimpleName() + value;
    }
    var method = (ExecutableElement) member;
    var shape = (ExecutableType) seen;
    String name =
        method.getKind() == ElementKind.CONSTRUCTOR
            ? type.getSimpleName().toString()
            : shape.getReturnType() + " " + method.getSimpleName();
    String parameters = commas(shape.getParameterTypes().stream());
    return (typeParameters(shape.getTypeVariables()) + " " + name).strip()
        + "("
        + (method.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + (shape.getThrownTypes().isEmpty() ? "" : " throws ")
        + commas(shape.getThrownTypes().stream())
        + (method.getDefaultValue() == null ? "" : " default " + method.getDefaultValue());
  }

  private static String typeParameters(List<? extends TypeMirror> variables) {
    return variables.isEmpty()
        ? ""
        : "<" + commas(variables.stream().map(it -> typeParameter((TypeVariable) it))) + ">";
  }

  private static String typeParameter(TypeVariable variable) {
    String bound =
        variable.getUpperBound() instanceof IntersectionType all
            ? all.getBounds().stream().map(Object::toString).collect(joining(" & "))
            : variable.getUpperBound().toString();
    return variable + (bound.equals(Object.class.getName()) ? "" : " extends " + bound);
  }

  private static String memberModifiers(Element member, boolean extensible) {
    String modifiers = modifiers(member);
    return extensible || member.getKind().isField() ? modifiers : modifiers.replace("final ", "");
  }

  private static String modifiers(Element element) {
    return element.getModifiers().stream()
        .filter(modifier -> modifier != PUBLIC && !UNPROMISED.contains(modifier))
        .sorted()
        .map(modifier -> modifier + " ")
        .collect(joining());
  }

  private boolean isVisible(TypeElement type) {
    String packageName = elements.getPackageOf(type).getQualifiedName().toString();
    return (has(type, PUBLIC) || has(type, PROTECTED))
        && (exported.contains(packageName) || packageName.startsWith("java."));
  }

  private boolean isExtensible(TypeElement type) {
    return has(type, SEALED)
        ? type.getPermittedSubclasses().stream()
            .map(this::element)
            .anyMatch(subtype -> isVisible(subtype) && isExtensible(subtype))
        : !has(type, FINAL);
  }

  private boolean overrides(Element overrider, Element overridden, TypeElement type) {
    return overrider instanceof ExecutableElement first
        && overridden instanceof ExecutableElement second
        && elements.overrides(first, second, type);
  }

  private Stream<TypeElement> ancestors(TypeElement type) {
    return types.directSupertypes(type.asType()).stream()
        .map(this::element)
        .flatMap(parent -> Stream.concat(Stream.of(parent), ancestors(parent)));
  }

  private TypeElement element(TypeMirror type) {
    return (TypeElement) types.asElement(type);
  }

  private static TypeElement owner(Element member) {
    return (TypeElement) member.getEnclosingElement();
  }

  private static boolean has(Element element, Modifier modifier) {
    return element.getModifiers().contains(modifier);
  }

  private static String commas(Stream<?> items) {
    return items.map(Object::toString).collect(joining(", "));
  }
}
