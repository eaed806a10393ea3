package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/**
 * Finds the instance methods that a subclass would inherit, other than those of {@code Object}.
 * {@code Elements.getAllMembers} will not do: its order and its overriding differ by compiler.
 */
final class InheritedMethods {
  /**
   * The declaration that counts for one signature.
   *
   * @param signature its name and erased parameter types
   * @param owner the type that declares it
   * @param element the declaration
   * @param type its type as a member of the inspected type
   */
  record Method(
      String signature, TypeElement owner, ExecutableElement element, ExecutableType type) {
    boolean isAbstract() {
      return element.getModifiers().contains(Modifier.ABSTRACT);
    }

    String name() {
      return element.getSimpleName().toString();
    }
  }

  private final Types types;

  InheritedMethods(Types types) {
    this.types = types;
  }

  /** The methods in order of first declaration, supertypes first. */
  List<Method> of(TypeElement type) {
    Map<String, List<Method>> bySignature = new LinkedHashMap<>();
    for (TypeElement owner : supertypesFirst(type, new LinkedHashSet<>())) {
      for (ExecutableElement element : ElementFilter.methodsIn(owner.getEnclosedElements())) {
        Set<Modifier> modifiers = element.getModifiers();
        if (!modifiers.contains(Modifier.STATIC) && !modifiers.contains(Modifier.PRIVATE)) {
          var asMember = (ExecutableType) types.asMemberOf((DeclaredType) type.asType(), element);
          String signature =
              asMember.getParameterTypes().stream()
                  .map(parameter -> Signatures.erasedName(parameter, types))
                  .collect(Collectors.joining(",", element.getSimpleName() + "(", ")"));
          bySignature
              .computeIfAbsent(signature, _ -> new ArrayList<>())
              .add(new Method(signature, owner, element, asMember));
        }
      }
    }
    return bySignature.values().stream().map(this::winner).toList();
  }

  private static Set<TypeElement> supertypesFirst(TypeElement type, Set<TypeElement> order) {
    if (!order.contains(type) && !Mirrors.is(type.asType(), ClassName.OBJECT)) {
      Mirrors.typeElement(type.getSuperclass()).ifPresent(s -> supertypesFirst(s, order));
      for (var implemented : type.getInterfaces()) {
        Mirrors.typeElement(implemented).ifPresent(s -> supertypesFirst(s, order));
      }
      order.add(type);
    }
    return order;
  }

  private Method winner(List<Method> declarations) {
    List<Method> standing =
        declarations.stream()
            .filter(method -> declarations.stream().noneMatch(other -> overrides(other, method)))
            .toList();
    boolean abstractInClass =
        standing.stream().anyMatch(m -> m.isAbstract() && m.owner().getKind().isClass());
    return standing.stream()
        .filter(method -> !method.isAbstract() && !abstractInClass)
        .findFirst()
        .or(() -> standing.stream().reduce(this::moreSpecific))
        .orElse(declarations.getLast());
  }

  private boolean overrides(Method lower, Method upper) {
    return !lower.owner().equals(upper.owner())
        && types.isSubtype(
            types.erasure(lower.owner().asType()), types.erasure(upper.owner().asType()));
  }

  private Method moreSpecific(Method first, Method second) {
    var firstType = first.type().getReturnType();
    var secondType = second.type().getReturnType();
    // Between equals the second wins, which is an interface's and so has the widest access.
    boolean firstIsNarrower =
        Mirrors.typeElement(firstType).isPresent() && !types.isSubtype(secondType, firstType);
    return firstIsNarrower || !second.isAbstract() ? first : second;
  }
}
