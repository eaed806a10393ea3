package dev.pmr4j.processor.write;

import static javax.lang.model.element.Modifier.PUBLIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes the methods of a layout that make its iterators. There are two classes, so that the loop
 * over a list has a constant stride and never carries the code that moves to a map's next page.
 */
final class IteratorWriter {
  private final RecordNames names;
  private final TypeName recordType;
  private final TypeName iteratorType;

  IteratorWriter(RecordNames names) {
    this.names = names;
    recordType = names.declaration.typeName();
    iteratorType = ParameterizedTypeName.get(RecordNames.RECORD_ITERATOR, recordType);
  }

  List<MethodSpec> methods() {
    return List.of(
        factory("contiguousIterator", CodeBlock.of("$N", names.layoutField("byteSize"))),
        factory("scatteredIterator", CodeBlock.of("stride()")));
  }

  private static MethodSpec.Builder override(String name, TypeName returns) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(PUBLIC)
        .returns(returns);
  }

  private MethodSpec factory(String name, CodeBlock stride) {
    String source = names.variable("source");
    TypeSpec iterator =
        TypeSpec.anonymousClassBuilder("$N", source)
            .superclass(iteratorType)
            .addMethod(hasNext())
            .addMethod(next(stride))
            .addMethod(forEachRemaining())
            .build();
    return override(name, iteratorType)
        .addParameter(RecordNames.ITERATOR_SOURCE, source)
        .addCode("return $L;\n", iterator)
        .build();
  }

  private static MethodSpec hasNext() {
    return override("hasNext", TypeName.BOOLEAN)
        .addStatement("return staleness() == 0 ? position() < end() : hasMoreAfterChanges()")
        .build();
  }

  private MethodSpec next(CodeBlock stride) {
    return override("next", recordType)
        .beginControlFlow("if (staleness() != 0 || position() >= endOfRun())")
        .addStatement("seek()")
        .endControlFlow()
        .addStatement("return checked(stamp(), read(memory(), step($L), allocator()))", stride)
        .build();
  }

  /** It is the inherited one again, but with calls that only this record's loops make. */
  private MethodSpec forEachRemaining() {
    String action = names.variable("action");
    return override("forEachRemaining", TypeName.VOID)
        .addParameter(
            ParameterizedTypeName.get(
                ClassName.get(Consumer.class), WildcardTypeName.supertypeOf(recordType)),
            action)
        .addStatement("checkAction($N)", action)
        .beginControlFlow("while (hasNext())")
        .addStatement("$N.accept(next())", action)
        .endControlFlow()
        .build();
  }
}
