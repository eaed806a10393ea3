package dev.pmr4j.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import dev.pmr4j.processor.model.AbstractType;
import dev.pmr4j.processor.model.AbstractType.Plumbing;
import dev.pmr4j.processor.model.Api;
import dev.pmr4j.processor.model.Declaration;
import dev.pmr4j.processor.model.Member;
import dev.pmr4j.processor.model.Mirrors;
import dev.pmr4j.processor.model.Signatures;
import dev.pmr4j.processor.model.TypeNames;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.util.ElementFilter;

/** Writes the private class that implements an abstract class or interface. */
final class ImplementationWriter {
  private final AbstractType type;
  private final Declaration declaration;
  private final ClassName name;

  /** The members that are fields here, and those that the runtime keeps by number. */
  private final List<Member> values;

  private final List<Member> owned;
  private final Names names;
  private final String members;

  ImplementationWriter(AbstractType type) {
    this.type = type;
    declaration = type.declaration();
    name = declaration.traitsName().nestedClass(new Names(visibleTypeNames()).fresh("Impl"));
    values = type.members().stream().filter(m -> m.storage() instanceof Member.Value).toList();
    owned = type.members().stream().filter(member -> !values.contains(member)).toList();
    names = new Names(values.stream().map(Member::name).toList());
    members = names.fresh("members");
  }

  /** The names that the class must neither hide nor be hidden by. */
  private List<String> visibleTypeNames() {
    Stream<Element> inherited =
        Mirrors.hierarchy(declaration.element())
            .flatMap(owner -> ElementFilter.typesIn(owner.getEnclosedElements()).stream());
    Stream<Element> mentioned =
        Stream.concat(
                Stream.of(declaration.element().asType()),
                type.members().stream().map(Member::type))
            .flatMap(Signatures::parts)
            .flatMap(part -> Mirrors.typeElement(part).stream())
            .flatMap(Mirrors::withEnclosingTypes);
    return Stream.<Stream<? extends Element>>of(
            inherited, mentioned, declaration.element().getTypeParameters().stream())
        .flatMap(elements -> elements)
        .map(element -> element.getSimpleName().toString())
        .toList();
  }

  ClassName className() {
    return name;
  }

  TypeName typeName() {
    return withArguments(declaration.typeVariables());
  }

  private TypeName withArguments(List<? extends TypeName> arguments) {
    return arguments.isEmpty()
        ? name
        : ParameterizedTypeName.get(name, arguments.toArray(TypeName[]::new));
  }

  /** A constructor call, in a scope that has a variable for each value. */
  CodeBlock create(String membersVariable, Names scope) {
    List<CodeBlock> arguments = new ArrayList<>(List.of(CodeBlock.of("$N", membersVariable)));
    values.forEach(value -> arguments.add(CodeBlock.of("$N", scope.variable(value.name()))));
    return CodeBlock.of("new $T($L)", typeName(), CodeBlock.join(arguments, ",$W"));
  }

  TypeSpec write() {
    TypeSpec.Builder spec =
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .addTypeVariables(declaration.typeVariables())
            .avoidClashesWithNestedClasses(declaration.element());
    if (declaration.element().getKind().isInterface()) {
      spec.addSuperinterface(declaration.typeName());
    } else {
      spec.superclass(declaration.typeName());
    }
    spec.addSuperinterface(ParameterizedTypeName.get(Api.AGGREGATE, typeName()));
    if (Mirrors.inherits(declaration.element(), ClassName.get(Serializable.class))) {
      spec.addAnnotation(TraitsFiles.suppress(List.of("serial")));
    }
    addState(spec);
    type.members().forEach(member -> addAccessors(spec, member));
    addPlumbing(spec);
    // A hash code that the user did not write could contradict an equals that they did.
    if (!type.implementsItself(Plumbing.EQUALS)) {
      spec.addMethod(equalsMethod());
      if (!type.implementsItself(Plumbing.HASH_CODE)) {
        spec.addMethod(hashCodeMethod());
      }
    }
    if (!type.implementsItself(Plumbing.TO_STRING)) {
      spec.addMethod(toStringMethod());
    }
    return spec.build();
  }

  private void addState(TypeSpec.Builder spec) {
    spec.addField(Api.MEMBERS, members, Modifier.PRIVATE, Modifier.FINAL);
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addParameter(Api.MEMBERS, members)
            .addStatement("this.$1N = $1N", members);
    for (Member value : values) {
      spec.addField(typeOf(value), field(value), Modifier.PRIVATE);
      constructor
          .addParameter(typeOf(value), field(value))
          .addStatement("this.$1N = $1N", field(value));
    }
    spec.addMethod(constructor.build());
  }

  private void addAccessors(TypeSpec.Builder spec, Member member) {
    MethodSpec.Builder accessor = override(member.name()).returns(typeOf(member));
    if (member.storage() instanceof Member.Value(List<ExecutableElement> setters)) {
      spec.addMethod(accessor.addStatement("return $N", field(member)).build());
      for (ExecutableElement setter : setters) {
        spec.addMethod(
            override(setter.getSimpleName().toString())
                .addParameter(typeOf(member), field(member))
                .addStatement("this.$1N = $1N", field(member))
                .build());
      }
    } else {
      spec.addMethod(
          accessor.addStatement("return $N.get($L)", members, owned.indexOf(member)).build());
    }
  }

  private void addPlumbing(TypeSpec.Builder spec) {
    spec.addMethod(
            override("allocator")
                .returns(Api.ALLOCATOR)
                .addStatement("return $N.allocator()", members)
                .build())
        .addMethod(override("close").addStatement("$N.close($L)", members, usersClose()).build())
        .addMethod(
            override("members$").returns(Api.MEMBERS).addStatement("return $N", members).build())
        .addMethod(
            override("with$")
                .addParameter(Api.MEMBERS, members)
                .returns(typeName())
                .addStatement("return $L", create(members, names))
                .build());
    if (!values.isEmpty()) {
      spec.addMethod(swapValues());
    }
  }

  private CodeBlock usersClose() {
    if (!type.implementsItself(Plumbing.CLOSE)) {
      return CodeBlock.of("");
    }
    return declaration.element().getKind().isInterface()
        ? CodeBlock.of("$T.super::close", declaration.className())
        : CodeBlock.of("super::close");
  }

  private MethodSpec swapValues() {
    String other = names.fresh("other");
    MethodSpec.Builder swap = override("swapValues$").addParameter(typeName(), other);
    for (Member value : values) {
      swap.addStatement("$1T $2N = this.$2N", typeOf(value), field(value))
          .addStatement("this.$1N = $2N.$1N", field(value), other)
          .addStatement("$2N.$1N = $1N", field(value), other);
    }
    return swap.build();
  }

  private MethodSpec equalsMethod() {
    String object = names.fresh("object");
    String that = names.fresh("that");
    List<TypeVariableName> variables = declaration.typeVariables();
    TypeName anyInstance =
        withArguments(
            variables.stream().map(_ -> WildcardTypeName.subtypeOf(Object.class)).toList());
    List<CodeBlock> conditions = new ArrayList<>();
    conditions.add(CodeBlock.of("$N instanceof $T $N", object, anyInstance, that));
    values.forEach(value -> conditions.add(equality(value, that)));
    conditions.add(CodeBlock.of("$1N.equals($2N.$1N)", members, that));
    return override("equals")
        .addParameter(Object.class, object)
        .returns(boolean.class)
        .addStatement("return $L", CodeBlock.join(conditions, "\n&& "))
        .build();
  }

  private CodeBlock equality(Member value, String that) {
    return switch (value.type().getKind()) {
      case FLOAT, DOUBLE ->
          CodeBlock.of(
              "$1T.compare($2N, $3N.$2N) == 0",
              TypeName.get(value.type()).withoutAnnotations().box(),
              field(value),
              that);
      case DECLARED -> CodeBlock.of("$1T.equals($2N, $3N.$2N)", Objects.class, field(value), that);
      default -> CodeBlock.of("$1N == $2N.$1N", field(value), that);
    };
  }

  private MethodSpec hashCodeMethod() {
    CodeBlock parts =
        Stream.concat(values.stream().map(this::field), Stream.of(members))
            .map(field -> CodeBlock.of("$N", field))
            .collect(CodeBlock.joining(",$W"));
    return override("hashCode")
        .returns(int.class)
        .addStatement(
            values.isEmpty()
                ? CodeBlock.of("return $N.hashCode()", members)
                : CodeBlock.of("return $T.hash($L)", Objects.class, parts))
        .build();
  }

  private MethodSpec toStringMethod() {
    CodeBlock.Builder text =
        CodeBlock.builder().add("$S", declaration.className().simpleName() + "[");
    String separator = "";
    for (Member member : type.members()) {
      CodeBlock shown =
          values.contains(member)
              ? CodeBlock.of("$N", field(member))
              : CodeBlock.of("$N.describe($L)", members, owned.indexOf(member));
      text.add("\n+ $S + $L", separator + member.name() + "=", shown);
      separator = ", ";
    }
    return override("toString")
        .returns(String.class)
        .addStatement("return $L\n+ $S", text.build(), "]")
        .build();
  }

  private String field(Member value) {
    return names.variable(value.name());
  }

  private static TypeName typeOf(Member member) {
    return TypeNames.AS_DECLARED.of(member.type());
  }

  private static MethodSpec.Builder override(String name) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC);
  }
}
