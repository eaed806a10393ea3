package dev.pmr4j.processor.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeSpec;
import dev.pmr4j.processor.model.Api;
import dev.pmr4j.processor.model.Constructor;
import dev.pmr4j.processor.model.Declaration;
import dev.pmr4j.processor.model.HandWrittenClass;
import dev.pmr4j.processor.model.Mirrors;

/** Writes the traits of a class with its own constructors. */
final class GlueWriter {
  private final HandWrittenClass type;
  private final Declaration declaration;

  GlueWriter(HandWrittenClass type) {
    this.type = type;
    this.declaration = type.declaration();
  }

  void addTo(TypeSpec.Builder traits) {
    boolean storable = !declaration.allocator().isForeign();
    if (storable) {
      addTypeTraits(traits);
    }
    for (Constructor constructor : type.chosen()) {
      var glue = new ConstructorGlue(declaration, constructor);
      traits.addMethod(glue.construct());
      if (storable) {
        glue.of().ifPresent(traits::addMethod);
      }
    }
    type.copyConstructor()
        .ifPresent(copy -> traits.addMethod(new ConstructorGlue(declaration, copy).copy()));
  }

  private void addTypeTraits(TypeSpec.Builder traits) {
    CodeBlock allocatorOf =
        Mirrors.inherits(declaration.element(), Api.ALLOCATOR_AWARE)
            ? CodeBlock.of("$T::allocator", Api.ALLOCATOR_AWARE)
            : CodeBlock.of("null");
    CodeBlock copier = type.copyConstructor().map(this::copier).orElse(CodeBlock.of("null"));
    ByReferenceTraits.addTo(traits, declaration, copier, allocatorOf);
  }

  private CodeBlock copier(Constructor copy) {
    return copy.checkedException().isEmpty()
        ? CodeBlock.of("$T::copy", declaration.traitsName())
        : CodeBlock.of("$T.unchecked($T::copy)", Api.GLUE, declaration.traitsName());
  }
}
