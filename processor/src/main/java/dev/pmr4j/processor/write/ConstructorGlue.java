package dev.pmr4j.processor.write;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.pmr4j.processor.model.Api;
import dev.pmr4j.processor.model.Constructor;
import dev.pmr4j.processor.model.Declaration;
import dev.pmr4j.processor.model.Mirrors;
import dev.pmr4j.processor.model.Signatures;
import dev.pmr4j.processor.model.TypeNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/**
 * Writes the static methods that stand for one constructor, with the allocator in a fixed place.
 */
final class ConstructorGlue {
  private final Declaration declaration;
  private final Constructor constructor;
  private final ExecutableElement element;
  private final TypeNames typeNames;
  private final List<ParameterSpec> arguments;
  private final String allocator;

  ConstructorGlue(Declaration declaration, Constructor constructor) {
    this.declaration = declaration;
    this.constructor = constructor;
    element = constructor.element();
    typeNames = typeNames(declaration, element);
    var names =
        new Names(constructor.arguments().stream().map(p -> p.getSimpleName().toString()).toList());
    arguments = constructor.arguments().stream().map(p -> parameter(p, typeNames, names)).toList();
    allocator = names.fresh("allocator");
  }

  // A constructor's type variable may hide one of its class, but one method declares both here.
  private static TypeNames typeNames(Declaration declaration, ExecutableElement constructor) {
    var names = new Names(declaration.typeVariables().stream().map(v -> v.name()).toList());
    Map<Element, String> renamed = new HashMap<>();
    for (Element variable : constructor.getTypeParameters()) {
      renamed.put(variable, names.fresh(variable.getSimpleName().toString()));
    }
    return new TypeNames(renamed);
  }

  private static ParameterSpec parameter(
      VariableElement parameter, TypeNames typeNames, Names names) {
    TypeMirror type = parameter.asType();
    var spec =
        ParameterSpec.builder(
            typeNames.of(type), names.variable(parameter.getSimpleName().toString()));
    // An annotation that targets both parameters and types has come along with the type.
    if (Signatures.parts(type).allMatch(part -> TypeNames.nullability(part).isEmpty())) {
      spec.addAnnotations(TypeNames.nullability(parameter));
    }
    return spec.build();
  }

  MethodSpec construct() {
    return forwardingVarargs(method("construct"))
        .addJavadoc("Constructs a {@link $T} on the given allocator.\n", declaration.className())
        .addParameter(allocatorType(), allocator)
        .addParameters(arguments)
        .addExceptions(thrown())
        .returns(declaration.typeName())
        .addStatement("return $L", call())
        .build();
  }

  /** Empty if the constructor throws what a {@code Construction} cannot. */
  Optional<MethodSpec> of() {
    Optional<TypeMirror> checked = constructor.checkedException();
    if (!checked.map(ConstructorGlue::isException).orElse(true)) {
      return Optional.empty();
    }
    TypeName thrown = checked.map(typeNames::of).orElse(ClassName.get(RuntimeException.class));
    return Optional.of(
        forwardingVarargs(method("of"))
            .addJavadoc("Defers construction until a container supplies the allocator.\n")
            .addParameters(arguments)
            .returns(ParameterizedTypeName.get(Api.CONSTRUCTION, declaration.typeName(), thrown))
            .addStatement("return $N -> $L", allocator, call())
            .build());
  }

  private static boolean isException(TypeMirror thrown) {
    return thrown.getKind() == TypeKind.TYPEVAR
        ? isException(((TypeVariable) thrown).getUpperBound())
        : Mirrors.typeElement(thrown)
            .filter(type -> Mirrors.inherits(type, ClassName.get(Exception.class)))
            .isPresent();
  }

  MethodSpec copy() {
    ParameterSpec source = arguments.getFirst();
    MethodSpec.Builder copy =
        method("copy")
            .addJavadoc("Copies a {@link $T} into the given allocator.\n", declaration.className())
            .addParameter(source)
            .addParameter(allocatorType(), allocator)
            .addExceptions(thrown())
            .returns(declaration.typeName());
    if (!declaration.element().getModifiers().contains(Modifier.FINAL)) {
      copy.addStatement(
          "$T.refuseSlicing($N, $T.class)", Api.GLUE, source, declaration.className());
    }
    return copy.addStatement("return $L", call()).build();
  }

  private MethodSpec.Builder method(String name) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.STATIC)
            .addTypeVariables(declaration.typeVariables())
            .addTypeVariables(typeNames.declare(element.getTypeParameters()));
    if (element.getModifiers().contains(Modifier.PUBLIC)) {
      method.addModifiers(Modifier.PUBLIC);
    }
    Mirrors.annotation(element, ClassName.get(Deprecated.class))
        .map(AnnotationSpec::get)
        .ifPresent(method::addAnnotation);
    return method;
  }

  private MethodSpec.Builder forwardingVarargs(MethodSpec.Builder method) {
    if (!element.isVarArgs()) {
      return method;
    }
    TypeMirror array = element.getParameters().getLast().asType();
    if (!isReifiable(((ArrayType) array).getComponentType())) {
      // The glue is exactly as safe as the constructor that it hands the array to.
      if (Mirrors.isAnnotated(element, ClassName.get(SafeVarargs.class))) {
        method
            .addAnnotation(SafeVarargs.class)
            .addAnnotation(TraitsFiles.suppress(List.of("varargs")));
      } else {
        method.addAnnotation(TraitsFiles.suppress(List.of("unchecked")));
      }
    }
    return method.varargs();
  }

  private static boolean isReifiable(TypeMirror type) {
    return switch (type.getKind()) {
      case TYPEVAR -> false;
      case ARRAY -> isReifiable(((ArrayType) type).getComponentType());
      case DECLARED -> {
        var declared = (DeclaredType) type;
        yield isReifiable(declared.getEnclosingType())
            && declared.getTypeArguments().stream().allMatch(ConstructorGlue::isUnbounded);
      }
      default -> true;
    };
  }

  private static boolean isUnbounded(TypeMirror argument) {
    return argument.getKind() == TypeKind.WILDCARD
        && ((WildcardType) argument).getExtendsBound() == null
        && ((WildcardType) argument).getSuperBound() == null;
  }

  private TypeName allocatorType() {
    return constructor.conversion().orElseThrow() == Constructor.Conversion.NONE
        ? typeNames.of(constructor.allocatorParameters().getFirst().asType())
        : typeNames.of(declaration.allocator().type());
  }

  private List<TypeName> thrown() {
    return element.getThrownTypes().stream().map(typeNames::of).toList();
  }

  /** Each argument has exactly its parameter's type, so no other overload can be chosen. */
  private CodeBlock call() {
    TypeName wanted = typeNames.of(constructor.allocatorParameters().getFirst().asType());
    List<CodeBlock> all = new ArrayList<>();
    arguments.forEach(argument -> all.add(CodeBlock.of("$N", argument)));
    all.add(
        constructor.allocatorIndex(),
        switch (constructor.conversion().orElseThrow()) {
          case NONE -> CodeBlock.of("$N", allocator);
          case RESOURCE -> CodeBlock.of("$N.resource()", allocator);
          case SEGMENT_ALLOCATOR -> CodeBlock.of("($T) $N.resource()", wanted, allocator);
          case SUPERTYPE -> CodeBlock.of("($T) $N", wanted, allocator);
        });
    return CodeBlock.of("new $T($L)", declaration.typeName(), CodeBlock.join(all, ",$W"));
  }
}
