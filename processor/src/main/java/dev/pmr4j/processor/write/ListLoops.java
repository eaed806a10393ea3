package dev.pmr4j.processor.write;

import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import dev.pmr4j.processor.model.Family;
import dev.pmr4j.processor.model.FlatRecord.Component;
import dev.pmr4j.processor.model.StoredType;
import java.util.List;

/**
 * Writes the two loops with which a layout copies the elements of its {@code List} components. They
 * have a type profile to themselves. A pair for each list would more than double a layout's size.
 */
final class ListLoops {
  private static final TypeVariableName ELEMENT = TypeVariableName.get("E");
  private static final TypeName ELEMENTS =
      ParameterizedTypeName.get(ClassName.get(List.class), ELEMENT);

  private final RecordNames names;
  private final List<ParameterSpec> where;
  private final CodeBlock whereArguments;

  /** The parameters are the memory, the offset and the allocator of the record. */
  ListLoops(RecordNames names, List<ParameterSpec> where) {
    this.names = names;
    this.where = where;
    whereArguments = RecordNames.arguments(where);
  }

  /** A list that leads back to its record has no traits yet when that is laid out. */
  static boolean suits(Component component) {
    return component.stored() instanceof StoredType.Nested nested
        && nested.family() == Family.LIST
        && !component.isRecursive();
  }

  /** The type of a component's {@code ListField}. */
  static TypeName fieldType(Component component) {
    return ParameterizedTypeName.get(
        RecordNames.LIST_FIELD,
        ((ParameterizedTypeName) component.typeName()).typeArguments().getFirst());
  }

  CodeBlock initializer(Component component) {
    return CodeBlock.of("$T.of($N)", RecordNames.LIST_FIELD, names.place(component));
  }

  /** The statements that write a component from its parameter. */
  CodeBlock write(Component component) {
    ParameterSpec value = names.parameter(component);
    return CodeBlock.builder()
        .beginControlFlow(
            "if ($T.applies($N, $N))", RecordNames.LIST_WRITER, value, where.getLast())
        .addStatement("copyIn($N, $N, $L)", names.listField(component), value, whereArguments)
        .nextControlFlow("else")
        .addStatement("$N.write($N, $L)", names.place(component), value, whereArguments)
        .endControlFlow()
        .build();
  }

  /** The expression that reads a component. */
  CodeBlock read(Component component) {
    return CodeBlock.of("copyOut($N, $L)", names.listField(component), whereArguments);
  }

  List<MethodSpec> methods() {
    if (names.record.components().stream().noneMatch(ListLoops::suits)) {
      return List.of();
    }
    String list = names.variable("list");
    return List.of(copyIn(list), copyOut(list));
  }

  private static MethodSpec.Builder method(String name, String list) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(PRIVATE, STATIC)
        .addTypeVariable(ELEMENT)
        .addParameter(ParameterizedTypeName.get(RecordNames.LIST_FIELD, ELEMENT), list);
  }

  private MethodSpec copyIn(String list) {
    String value = names.variable("value");
    String writer = names.variable("writer");
    String element = names.variable("element");
    String failure = names.variable("failure");
    return method("copyIn", list)
        .addParameter(ELEMENTS, value)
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

  private MethodSpec copyOut(String list) {
    String reader = names.variable("reader");
    String size = names.variable("size");
    String i = names.variable("i");
    return method("copyOut", list)
        .returns(ELEMENTS)
        .addParameters(where)
        .beginControlFlow("if (!$T.applies($N, $L))", RecordNames.LIST_READER, list, whereArguments)
        .addStatement("return $N.field().read($L)", list, whereArguments)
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
