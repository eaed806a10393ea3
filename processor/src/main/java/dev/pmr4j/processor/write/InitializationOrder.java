package dev.pmr4j.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.pmr4j.processor.model.Declaration;
import dev.pmr4j.processor.model.Mirrors;
import java.lang.invoke.MethodHandles;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * Writes the code that initializes a generated class's supertypes before the class. The JVM locks
 * the subclass first, and so deadlocks with a thread that is making an instance for a constant.
 */
final class InitializationOrder {
  private final List<TypeElement> supertypes;
  private final ClassName implementation;
  private final String done;

  InitializationOrder(Declaration declaration, ClassName implementation, Names names) {
    this.implementation = implementation;
    supertypes =
        Mirrors.hierarchy(declaration.element())
            .filter(type -> mayUseTraits(type, declaration) && initializesWithSubclass(type))
            .sorted(Comparator.comparingLong(type -> Mirrors.hierarchy(type).count()))
            .toList();
    done = names.fresh("initialized");
  }

  private static boolean mayUseTraits(TypeElement type, Declaration declaration) {
    return !Mirrors.packageName(type).startsWith("java.")
        && Mirrors.isAccessible(type, declaration.packageName())
        && Objects.equals(moduleOf(type), moduleOf(declaration.element()));
  }

  private static String moduleOf(TypeElement type) {
    Element outermost = Mirrors.withEnclosingTypes(type).toList().getLast();
    Element inPackage = Objects.requireNonNull(outermost.getEnclosingElement());
    return String.valueOf(inPackage.getEnclosingElement());
  }

  private static boolean initializesWithSubclass(TypeElement type) {
    List<? extends Element> members = type.getEnclosedElements();
    return type.getKind().isClass()
        || (ElementFilter.fieldsIn(members).stream().anyMatch(f -> f.getConstantValue() == null)
            && ElementFilter.methodsIn(members).stream()
                .map(Element::getModifiers)
                .anyMatch(m -> !m.contains(Modifier.ABSTRACT) && !m.contains(Modifier.STATIC)));
  }

  /** Begins the method that makes the first instance. */
  void addCall(MethodSpec.Builder construct) {
    if (!supertypes.isEmpty()) {
      construct.beginControlFlow("if (!$N)", done).addStatement("initialize()").endControlFlow();
    }
  }

  void addTo(TypeSpec.Builder traits) {
    if (supertypes.isEmpty()) {
      return;
    }
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("initialize")
            .addJavadoc(
                "Supertypes go first, as one may be making an instance on another thread.\n")
            .addAnnotation(TraitsFiles.suppress(List.of("deprecation", "removal")))
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
            .addStatement("var lookup = $T.lookup()", MethodHandles.class)
            .beginControlFlow("try");
    for (TypeElement type : supertypes) {
      method.addStatement("lookup.ensureInitialized($T.class)", ClassName.get(type));
    }
    method
        .addStatement("lookup.ensureInitialized($T.class)", implementation)
        .nextControlFlow("catch ($T e)", IllegalAccessException.class)
        .addStatement("throw new $T(e)", AssertionError.class)
        .endControlFlow()
        .addStatement("$N = true", done);
    traits.addField(boolean.class, done, Modifier.PRIVATE, Modifier.STATIC);
    traits.addMethod(method.build());
  }
}
