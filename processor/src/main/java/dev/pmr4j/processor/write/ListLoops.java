package dev.pmr4j.processor.write;

import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.pmr4j.processor.model.Family;
import dev.pmr4j.processor.model.FlatRecord.Component;
import dev.pmr4j.processor.model.StoredType;
import java.util.List;

/** Writes the loops with which a layout copies the elements of one {@code List} component. */
final class ListLoops {
  private final RecordNames names;
  private final Component component;
  private final List<ParameterSpec> where;
  private final CodeBlock whereArguments;
  private final String field;
  private final String list;

  /** The parameters are the memory, the offset and the allocator of the record. */
  ListLoops(RecordNames names, Component component, List<ParameterSpec> where) {
    this.names = names;
    this.component = component;
    this.where = where;
    whereArguments = RecordNames.arguments(where);
    field = names.place(component);
    list = names.listField(component);
  }

  /** A list that leads back to its record has no traits yet when that is laid out. */
  static boolean suits(Component component) {
    return component.stored() instanceof StoredType.Nested nested
        && nested.family() == Family.LIST
        && !component.isRecursive();
  }

  /** The name of the layout's {@code ListField}. */
  String name() {
    return list;
  }

  TypeName type() {
    return ParameterizedTypeName.get(RecordNames.LIST_FIELD, elementType());
  }

  private TypeName elementType() {
    return ((ParameterizedTypeName) component.typeName()).typeArguments().getFirst();
  }

  CodeBlock initializer() {
    return CodeBlock.of("$T.of($N)", RecordNames.LIST_FIELD, field);
  }

  /** The statements that write the component from its parameter. */
  CodeBlock write() {
    ParameterSpec value = names.parameter(component);
    return CodeBlock.builder()
        .beginControlFlow(
            "if ($T.applies($N, $N))", RecordNames.LIST_WRITER, value, where.getLast())
        .addStatement("$N($N, $L)", methodName("copyIn"), value, whereArguments)
        .nextControlFlow("else")
        .addStatement("$N.write($N, $L)", field, value, whereArguments)
        .endControlFlow()
        .build();
  }

  /** The expression that reads the component. */
  CodeBlock read() {
    return CodeBlock.of("$N($L)", methodName("copyOut"), whereArguments);
  }

  List<MethodSpec> methods() {
    return List.of(copyIn(), copyOut());
  }

  private String methodName(String verb) {
    return names.memberFor(component, verb + RecordNames.capitalized(component.name()));
  }

  private MethodSpec.Builder method(String verb) {
    MethodSpec.Builder method = MethodSpec.methodBuilder(methodName(verb)).addModifiers(PRIVATE);
    return names.isGeneric() ? method : method.addModifiers(STATIC);
  }

  private MethodSpec copyIn() {
    ParameterSpec value = names.parameter(component);
    String writer = names.variable("writer");
    String element = names.variable("element");
    String failure = names.variable("failure");
    return method("copyIn")
        .addParameter(value)
        .addParameters(where)
        .addStatement(
            "var $N = new $T<>($N, $L)", writer, RecordNames.LIST_WRITER, list, whereArguments)
        .beginControlFlow("try")
        .addStatement("$N.begin($N.size())", writer, value)
        .beginControlFlow("for (var $N : $N)", element, value)
        .addStatement(
            "$1N.elements().write($2N,$W$3N.memory(),$W$3N.slotFor($2N),$W$3N.allocator())",
            list,
            element,
            writer)
        .addStatement("$N.advance()", writer)
        .endControlFlow()
        .addStatement("$N.end()", writer)
        .nextControlFlow("catch ($T $N)", Throwable.class, failure)
        .addStatement("$N.abort($N)", writer, failure)
        .addStatement("throw $N", failure)
        .endControlFlow()
        .build();
  }

  private MethodSpec copyOut() {
    String reader = names.variable("reader");
    String size = names.variable("size");
    String i = names.variable("i");
    return method("copyOut")
        .returns(component.typeName())
        .addParameters(where)
        .beginControlFlow("if (!$T.applies($N, $L))", RecordNames.LIST_READER, list, whereArguments)
        .addStatement("return $N.read($L)", field, whereArguments)
        .endControlFlow()
        .addStatement(
            "var $N = new $T<>($N, $L)", reader, RecordNames.LIST_READER, list, whereArguments)
        .addStatement("int $N = $N.begin()", size, reader)
        .beginControlFlow("for (int $1N = 0; $1N < $2N; $1N++)", i, size)
        .addStatement(
            "$1N.set($2N, $3N.elements().read($1N.memory(),$W$1N.at($2N),$W$1N.allocator()))",
            reader,
            i,
            list)
        .endControlFlow()
        .addStatement("return $N.toList()", reader)
        .build();
  }
}
