package dev.pmr4j.processor.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import dev.pmr4j.processor.model.Api;
import dev.pmr4j.processor.model.Declaration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;

/** The entry point of a flat type: {@code INSTANCE}, or {@code traits(...)} if it is generic. */
final class TraitsFactory {
  private final Declaration declaration;
  private final Map<Element, ParameterSpec> parameters = new LinkedHashMap<>();

  TraitsFactory(Declaration declaration, Names names) {
    this.declaration = declaration;
    for (Element variable : declaration.element().getTypeParameters()) {
      String name = variable.getSimpleName().toString();
      TypeName type = ParameterizedTypeName.get(Api.TYPE_TRAITS, TypeVariableName.get(name));
      String wanted = name.toLowerCase(Locale.ROOT) + "Traits";
      parameters.put(variable, ParameterSpec.builder(type, names.fresh(wanted)).build());
    }
  }

  /** One parameter of traits for each type parameter. */
  List<ParameterSpec> parameters() {
    return List.copyOf(parameters.values());
  }

  TraitsExpression expressions() {
    return new TraitsExpression(
        variable -> Objects.requireNonNull(parameters.get(variable)).name());
  }

  TypeName traitsType() {
    return ParameterizedTypeName.get(Api.TYPE_TRAITS, declaration.typeName());
  }

  void addTo(TypeSpec.Builder traits, CodeBlock laidOut) {
    CodeBlock value =
        declaration.reach().isPresent()
            ? CodeBlock.of(
                "$T.laidOutBy($T.class,$W$L)", Api.CODECS, declaration.layoutKey(), laidOut)
            : laidOut;
    CodeBlock doc =
        CodeBlock.of("Stores {@link $T} flat in a container.\n", declaration.className());
    if (parameters.isEmpty()) {
      traits.addField(
          FieldSpec.builder(
                  traitsType(), "INSTANCE", Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
              .addJavadoc(doc)
              .initializer(value)
              .build());
    } else {
      traits.addMethod(
          MethodSpec.methodBuilder("traits")
              .addJavadoc(doc)
              .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
              .addTypeVariables(declaration.typeVariables())
              .addParameters(parameters())
              .returns(traitsType())
              .addStatement("return $L", value)
              .build());
    }
  }
}
