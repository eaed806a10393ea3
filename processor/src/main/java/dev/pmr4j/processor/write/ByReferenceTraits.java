package dev.pmr4j.processor.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.pmr4j.processor.model.Api;
import dev.pmr4j.processor.model.Declaration;
import javax.lang.model.element.Modifier;

/** Writes {@code INSTANCE} for a class, or {@code traits()} if it is generic. */
final class ByReferenceTraits {
  private ByReferenceTraits() {}

  static void addTo(
      TypeSpec.Builder traits, Declaration declaration, CodeBlock copier, CodeBlock allocatorOf) {
    TypeName type = ParameterizedTypeName.get(Api.TYPE_TRAITS, declaration.typeName());
    CodeBlock javadoc =
        CodeBlock.of("Lets a container own {@link $T} objects.\n", declaration.className());
    CodeBlock value =
        CodeBlock.of(
            "$T.object($T.class,$W$L,$W$L)",
            Api.CODECS,
            declaration.className(),
            copier,
            allocatorOf);
    if (declaration.typeVariables().isEmpty()) {
      traits.addField(
          FieldSpec.builder(type, "INSTANCE", Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
              .addJavadoc(javadoc)
              .initializer(value)
              .build());
    } else {
      traits.addMethod(
          MethodSpec.methodBuilder("traits")
              .addJavadoc(javadoc)
              .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
              .addTypeVariables(declaration.typeVariables())
              .returns(type)
              .addStatement("return $L", value)
              .build());
    }
  }
}
