package dev.pmr4j.processor.write;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import dev.pmr4j.processor.model.FlatRecord;
import javax.lang.model.element.Modifier;

/** Writes the references that move: {@code Cursor} along a list, {@code Lookup} through a map. */
final class CursorWriter {
  private final RecordNames names;
  private final TypeName recordType;
  private final TypeName cursorType;
  private final CodeBlock stride;
  private final String list;
  private final String moveNext;
  private final String rewind;
  private final String currentIndex;
  private final String listSize;
  private final String synchronize;

  CursorWriter(RecordNames names, Names methods) {
    this.names = names;
    recordType = names.declaration.typeName();
    cursorType = names.nestedType("Cursor");
    stride = names.inLayout(names.layoutField("byteSize"));
    list = names.variable("list");
    moveNext = methods.fresh("moveNext");
    rewind = methods.fresh("rewind");
    currentIndex = methods.fresh("currentIndex");
    listSize = methods.fresh("listSize");
    synchronize = methods.fresh("synchronize");
  }

  private TypeSpec.Builder movingRef(
      String name, TypeName slotType, String field, Modifier access) {
    return TypeSpec.classBuilder(names.nested(name))
        .addModifiers(PUBLIC, STATIC, FINAL)
        .superclass(names.nestedType("Ref"))
        .addField(slotType, field, PRIVATE, FINAL)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addJavadoc("For generated code.\n")
                .addModifiers(access)
                .addParameter(slotType, field)
                .addStatement("super($N)", field)
                .addStatement("this.$1N = $1N", field)
                .build());
  }

  private static MethodSpec.Builder method(String name, TypeName returns, String doc) {
    return MethodSpec.methodBuilder(name)
        .addJavadoc("$L\n", doc)
        .addModifiers(PUBLIC)
        .returns(returns);
  }

  TypeSpec cursor() {
    String index = names.variable("index");
    String capacity = names.variable("capacity");
    return movingRef(
            "Cursor", ParameterizedTypeName.get(RecordNames.LIST_SLOT, recordType), list, PUBLIC)
        .addJavadoc(
            """
            A reference that moves along a list, makes no garbage, and is for one thread at a time.
            It ends when anything else changes the list structurally, until it is rewound.
            """)
        .addTypeVariables(names.declaration.typeVariables())
        .addMethod(
            method(
                    moveNext,
                    TypeName.BOOLEAN,
                    "Moves to the next element, and returns whether there is one.")
                .addStatement("$N()", synchronize)
                .addStatement("return $N.next($L)", list, stride)
                .build())
        .addMethod(
            method("moveTo", cursorType, "Moves to an element.")
                .addParameter(TypeName.INT, index)
                .addStatement("$N()", synchronize)
                .addStatement("$N.moveTo($N, $L)", list, index, stride)
                .addStatement("return this")
                .build())
        .addMethod(
            method(
                    rewind,
                    cursorType,
                    "Goes back before the first element, even if the list has changed.")
                .addStatement("$N.rewind()", list)
                .addStatement("return this")
                .build())
        .addMethod(
            method(
                    currentIndex,
                    TypeName.INT,
                    "Returns the position, which is -1 before the first element.")
                .addStatement("return $N.index()", list)
                .build())
        .addMethod(
            method(listSize, TypeName.INT, "Returns the number of elements.")
                .addStatement("return $N.size()", list)
                .build())
        .addMethod(
            method(
                    "ensureCapacity",
                    cursorType,
                    "Makes room for so many elements in all, and rewinds.")
                .addParameter(TypeName.INT, capacity)
                .addStatement("$N()", synchronize)
                .addStatement("$N.reserve($N)", list, capacity)
                .addStatement("return this")
                .build())
        .addMethod(append())
        .addMethod(
            MethodSpec.methodBuilder(synchronize)
                .addModifiers(PRIVATE)
                .beginControlFlow("if ($N.changes() != 0)", list)
                .addStatement("$N.resynchronize()", list)
                .endControlFlow()
                .build())
        .build();
  }

  private MethodSpec append() {
    CodeBlock whole = CodeBlock.of("$N.append(new $T($L))", list, recordType, names.arguments());
    MethodSpec.Builder append =
        method("append", cursorType, "Adds a record to the end of the list, and moves to it.")
            .addParameters(names.parameters())
            .addStatement("$N()", synchronize);
    if (names.record.validates()) {
      return append.addStatement(whole).addStatement("return this").build();
    }
    String failure = names.variable("failure");
    CodeBlock rest =
        names.parameters().isEmpty() ? CodeBlock.of("") : CodeBlock.of(",$W$L", names.arguments());
    CodeBlock write =
        CodeBlock.of(
            "$1L($2N.memory(), $2N.at(), $2N.allocator()$3L)",
            names.inLayout("writeComponents"),
            list,
            rest);
    if (names.record.components().stream().allMatch(FlatRecord.Component::isPrimitive)) {
      return append
          .beginControlFlow("if ($1N.spare() > 0 || $1N.makeRoom())", list)
          .addStatement("$N.appendUnwritten($L)", list, stride)
          .addStatement(write)
          .nextControlFlow("else")
          .addStatement(whole)
          .endControlFlow()
          .addStatement("return this")
          .build();
    }
    return append
        .beginControlFlow("if (!$N.beginAppend($L))", list, stride)
        .addStatement(whole)
        .addStatement("return this")
        .endControlFlow()
        .beginControlFlow("try")
        .addStatement(write)
        .nextControlFlow("catch ($T $N)", Throwable.class, failure)
        .addStatement("$N.abortAppend($N)", list, failure)
        .addStatement("throw $N", failure)
        .endControlFlow()
        .addStatement("$N.endAppend()", list)
        .addStatement("return this")
        .build();
  }

  TypeSpec lookup() {
    TypeVariableName keyType = names.keyVariable();
    String map = names.variable("map");
    String key = names.variable("key");
    return movingRef(
            "Lookup",
            ParameterizedTypeName.get(RecordNames.MAP_SLOT, keyType, recordType),
            map,
            PRIVATE)
        .addJavadoc(
            """
            A reference that moves among a map's values, makes no garbage, and is for one thread at
            a time. Each search starts afresh, so it lasts as long as the map.
            """)
        .addTypeVariable(keyType)
        .addTypeVariables(names.declaration.typeVariables())
        .addMethod(
            method(
                    "find",
                    TypeName.BOOLEAN,
                    "Moves to a key's value, and returns whether there is one.")
                .addParameter(keyType, key)
                .addStatement("return $N.find($N)", map, key)
                .build())
        .addMethod(
            method(
                    "findLong",
                    TypeName.BOOLEAN,
                    "Like {@code find}, without boxing, where the keys are longs.")
                .addParameter(TypeName.LONG, key)
                .addStatement("return $N.findLong($N)", map, key)
                .build())
        .build();
  }
}
