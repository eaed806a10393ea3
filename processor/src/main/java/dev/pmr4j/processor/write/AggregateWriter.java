package dev.pmr4j.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.pmr4j.processor.model.AbstractType;
import dev.pmr4j.processor.model.Api;
import dev.pmr4j.processor.model.Declaration;
import dev.pmr4j.processor.model.Member;
import dev.pmr4j.processor.model.StoredType;
import dev.pmr4j.processor.model.TypeNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Writes the traits of an abstract class or interface: its static methods, around its class. */
final class AggregateWriter {
  private static final ClassName UNCHECKED = ClassName.get(RuntimeException.class);

  private final AbstractType type;
  private final Declaration declaration;
  private final ImplementationWriter implementation;

  private final Names names;
  private final String allocator;
  private final Map<Element, String> traitsParameters = new LinkedHashMap<>();
  private final TraitsExpression expressions;
  private final InitializationOrder initialization;

  AggregateWriter(AbstractType type) {
    this.type = type;
    declaration = type.declaration();
    implementation = new ImplementationWriter(type);
    names = new Names(type.members().stream().map(Member::name).toList());
    allocator = names.fresh("allocator");
    for (Element parameter : declaration.element().getTypeParameters()) {
      if (isStored(parameter)) {
        traitsParameters.put(parameter, names.fresh("traitsOf" + parameter.getSimpleName()));
      }
    }
    initialization = new InitializationOrder(declaration, implementation.className(), names);
    expressions = new TraitsExpression(v -> Objects.requireNonNull(traitsParameters.get(v)));
  }

  private boolean isStored(Element typeParameter) {
    return type.storedTypes()
        .flatMap(StoredType::parts)
        .anyMatch(new StoredType.Variable(typeParameter)::equals);
  }

  void addTo(TypeSpec.Builder traits) {
    ByReferenceTraits.addTo(
        traits,
        declaration,
        CodeBlock.of(
            "(source, allocator) -> $T.copyPart(generated(source), allocator)", Api.AGGREGATES),
        CodeBlock.of("object -> (($T) object).allocator()", Api.ALLOCATOR_AWARE));
    traits
        .addMethod(construct())
        .addMethod(of())
        .addMethod(creation("copy", false, "Copies into the allocator that the source's selects."))
        .addMethod(creation("copy", true, "Copies into the given allocator."))
        .addMethod(
            creation("move", false, "Takes the source's members and allocator, leaving it empty."))
        .addMethod(
            creation(
                "move",
                true,
                "Empties the source into the given allocator, copying if it is unequal."))
        .addMethod(
            transfer(
                "assign",
                "target",
                "source",
                "Replaces the target's members with copies of the source's."))
        .addMethod(
            transfer(
                "moveFrom",
                "target",
                "source",
                "Replaces the target's members with the source's, leaving it empty."))
        .addMethod(
            transfer(
                "swap",
                "left",
                "right",
                "Exchanges the members. The allocators must be equal, or both propagate on swap."))
        .addMethod(downcast())
        .addType(implementation.write());
    initialization.addTo(traits);
  }

  private MethodSpec construct() {
    String guard = names.fresh("guard");
    String members = names.fresh("members");
    String result = names.fresh("result");
    String memberAllocator = names.fresh("own");
    MethodSpec.Builder construct =
        method("construct", "Constructs an object whose members all use the given allocator.")
            .addParameter(Api.ALLOCATOR, allocator)
            .addParameters(parameters())
            .returns(declaration.typeName());
    initialization.addCall(construct);
    construct
        .beginControlFlow("try (var $N = new $T())", guard, Api.ROLLBACK)
        .addStatement("var $N = $N.add(new $T($N))", members, guard, Api.MEMBERS, allocator);
    for (Member member : type.members()) {
      switch (member.storage()) {
        case Member.Container container ->
            construct.addStatement(
                "$N.addContainer($N ->$W$L)",
                members,
                memberAllocator,
                create(container, memberAllocator));
        case Member.Instance instance ->
            construct.addStatement("$N.$L", members, add(member, instance));
        case Member.Value _ -> {}
      }
    }
    return construct
        .addStatement("var $N = $L", result, implementation.create(members, names))
        .addStatement("$N.commit()", guard)
        .addStatement("return $N", result)
        .endControlFlow()
        .build();
  }

  private CodeBlock create(Member.Container container, String memberAllocator) {
    List<CodeBlock> arguments = new ArrayList<>();
    container.elements().forEach(element -> arguments.add(expressions.of(element)));
    arguments.add(CodeBlock.of("$N", memberAllocator));
    return CodeBlock.of(
        container.elements().isEmpty() ? "new $T($L)" : "new $T<>($L)",
        container.implementation(),
        CodeBlock.join(arguments, ",$W"));
  }

  private CodeBlock add(Member member, Member.Instance instance) {
    CodeBlock traits = expressions.of(instance.type());
    ClassName glue = Declaration.traitsName((TypeElement) instance.type().type().asElement());
    return instance.isBlank()
        ? CodeBlock.of("addBlank($L,$W$T::construct)", traits, glue)
        : CodeBlock.of("addGiven($L,$W$N)", traits, names.variable(member.name()));
  }

  private List<ParameterSpec> parameters() {
    List<ParameterSpec> parameters = new ArrayList<>();
    traitsParameters.forEach(
        (variable, name) -> {
          TypeName stored = TypeNames.AS_DECLARED.of(variable.asType());
          parameters.add(
              ParameterSpec.builder(ParameterizedTypeName.get(Api.TYPE_TRAITS, stored), name)
                  .build());
        });
    for (Member member : type.members()) {
      TypeName declared = TypeNames.AS_DECLARED.of(member.type());
      if (member.storage() instanceof Member.Value) {
        parameters.add(ParameterSpec.builder(declared, names.variable(member.name())).build());
      } else if (member.storage() instanceof Member.Instance instance && !instance.isBlank()) {
        TypeName construction =
            ParameterizedTypeName.get(
                Api.CONSTRUCTION, WildcardTypeName.subtypeOf(declared), UNCHECKED);
        parameters.add(ParameterSpec.builder(construction, names.variable(member.name())).build());
      }
    }
    return parameters;
  }

  private MethodSpec of() {
    List<CodeBlock> arguments = new ArrayList<>(List.of(CodeBlock.of("$N", allocator)));
    parameters().forEach(parameter -> arguments.add(CodeBlock.of("$N", parameter)));
    return method("of", "Defers construction until a container supplies the allocator.")
        .addParameters(parameters())
        .returns(ParameterizedTypeName.get(Api.CONSTRUCTION, declaration.typeName(), UNCHECKED))
        .addStatement("return $N -> construct($L)", allocator, CodeBlock.join(arguments, ",$W"))
        .build();
  }

  private MethodSpec creation(String name, boolean extended, String javadoc) {
    MethodSpec.Builder method =
        method(name, javadoc)
            .addParameter(declaration.typeName(), "source")
            .returns(declaration.typeName());
    if (extended) {
      method.addParameter(Api.ALLOCATOR, "allocator");
    }
    return method
        .addStatement(
            "return $T.$N(generated(source)$L)",
            Api.AGGREGATES,
            name,
            extended ? ", allocator" : "")
        .build();
  }

  private MethodSpec transfer(String name, String first, String second, String javadoc) {
    return method(name, javadoc)
        .addParameter(declaration.typeName(), first)
        .addParameter(declaration.typeName(), second)
        .addStatement("$T.$N(generated($N), generated($N))", Api.AGGREGATES, name, first, second)
        .build();
  }

  private MethodSpec downcast() {
    return MethodSpec.methodBuilder("generated")
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .addTypeVariables(declaration.typeVariables())
        .addParameter(declaration.typeName(), "object")
        .returns(implementation.typeName())
        .addStatement("$T.refuseSlicing(object, $T.class)", Api.GLUE, implementation.className())
        .addStatement("return ($T) object", implementation.typeName())
        .build();
  }

  private MethodSpec.Builder method(String name, String javadoc) {
    return MethodSpec.methodBuilder(name)
        .addJavadoc("$L\n", javadoc)
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .addTypeVariables(declaration.typeVariables());
  }
}
