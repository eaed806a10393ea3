package dev.pmr4j.processor.write;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.pmr4j.processor.model.FlatRecord.Component;
import dev.pmr4j.processor.model.OtherRecords;
import java.util.List;

/** Writes a record's {@code Span} class, which reaches the records of one list by their index. */
final class SpanWriter {
  private final RecordNames names;
  private final OtherRecords others;
  private final Names methods;
  private final TypeName recordType;
  private final boolean validates;
  private final String span;
  private final String at;
  private final String locate;
  private final String locateToWrite;
  private final ParameterSpec index;
  private final TypeSpec.Builder type;

  SpanWriter(RecordNames names, OtherRecords others) {
    this.names = names;
    this.others = others;
    methods = new Names(names.record.components().stream().map(Component::name).toList());
    recordType = names.declaration.typeName();
    validates = names.record.validates();
    span = names.variable("span");
    at = names.variable("at");
    locate = methods.fresh("locate");
    locateToWrite = methods.fresh("locateToWrite");
    index = ParameterSpec.builder(TypeName.INT, names.variable("index")).build();
    type = TypeSpec.classBuilder(names.nested("Span"));
  }

  TypeSpec write() {
    type.addJavadoc(
            """
            The stored {@link $T}s of one list, $L in place by their index. It never
            moves, so any threads may read through it while none writes. It ends when the list is
            structurally changed, or when a view of the list would end.
            """,
            names.declaration.className(),
            validates ? "read" : "read and written")
        .addModifiers(PUBLIC, STATIC, FINAL)
        .addTypeVariables(names.declaration.typeVariables());
    names.addHandle(type, ParameterizedTypeName.get(RecordNames.LIST_SPAN, recordType), span);
    type.addMethod(
        MethodSpec.methodBuilder("size")
            .addJavadoc("Returns the number of records.\n")
            .addModifiers(PUBLIC)
            .returns(TypeName.INT)
            .addCode(check())
            .addStatement("return $N.size()", span)
            .build());
    type.addMethod(
        method(methods.fresh("toRecord"), recordType, "Returns a heap copy.")
            .addStatement("return $N.get($N($N))", span, locate, index)
            .build());
    if (!validates) {
      addWholeWrites();
    }
    for (Component component : names.record.components()) {
      type.addMethod(getter(component.asView()));
      if (!validates) {
        type.addMethod(setter(component));
      }
      addInPlaceAccess(component.asHandle());
    }
    type.addMethod(
        MethodSpec.methodBuilder("toString")
            .addAnnotation(Override.class)
            .addModifiers(PUBLIC)
            .returns(String.class)
            .addStatement("return $N.toString()", span)
            .build());
    addLocators();
    return type.build();
  }

  private CodeBlock check() {
    return CodeBlock.builder().addStatement("$1N.revalidate($1N.staleness() != 0)", span).build();
  }

  private void addLocators() {
    type.addMethod(
        locator(locate)
            .addCode(check())
            .addStatement(
                "return $N.at($N, $L)", span, index, names.inLayout(names.layoutField("byteSize")))
            .build());
    if (!validates) {
      type.addMethod(
          locator(locateToWrite)
              .addStatement("long $N = $N($N)", at, locate, index)
              .addStatement("$N.checkWritable()", span)
              .addStatement("return $N", at)
              .build());
    }
  }

  private MethodSpec.Builder locator(String name) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(PRIVATE)
        .returns(TypeName.LONG)
        .addParameter(index);
  }

  private MethodSpec.Builder method(String name, TypeName returns, String doc) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name).addModifiers(PUBLIC).returns(returns).addParameter(index);
    return doc.isEmpty() ? method : method.addJavadoc("$L\n", doc);
  }

  /** Both take more than an index, so no getter can have their signature. */
  private void addWholeWrites() {
    String value = names.variable("value");
    type.addMethod(
        method("assign", TypeName.VOID, "Rewrites a record, which ends the views of its parts.")
            .addParameter(recordType, value)
            .addStatement("$N.slot($N($N)).set($N)", span, locateToWrite, index, value)
            .build());
    MethodSpec.Builder set =
        method("set", TypeName.VOID, "Rewrites a record from its components.")
            .addParameters(names.parameters());
    if (names.record.components().stream().allMatch(Component::isPrimitive)) {
      set.addStatement(
          "$1L($2N.memory(), $3N($4N), $2N.allocator(),$W$5L)",
          names.inLayout("writeComponents"),
          span,
          locateToWrite,
          index,
          names.arguments());
    } else {
      set.addStatement("assign($N, new $T($L))", index, recordType, names.arguments());
    }
    type.addMethod(set.build());
  }

  private MethodSpec getter(Component component) {
    MethodSpec.Builder getter =
        method(component.name(), component.typeName(), names.getterDoc(component));
    if (component.isPrimitive()) {
      getter.addStatement(
          "return $N.memory().get($L, $N($N) + $L)",
          span,
          Primitive.of(component).layout(),
          locate,
          index,
          names.placeInLayout(component));
    } else {
      getter.addStatement(
          "return $N.get($L, $N($N), $L)",
          span,
          names.placeInLayout(component),
          locate,
          index,
          validates);
    }
    return getter.build();
  }

  private MethodSpec setter(Component component) {
    ParameterSpec value = names.parameter(component);
    CodeBlock place = names.placeInLayout(component);
    MethodSpec.Builder setter =
        method(methods.fresh("set" + RecordNames.capitalized(component.name())), TypeName.VOID, "")
            .addParameter(value);
    if (component.isPrimitive()) {
      setter.addStatement(
          "$N.memory().set($L, $N($N) + $L, $N)",
          span,
          Primitive.of(component).layout(),
          locateToWrite,
          index,
          place,
          value);
    } else {
      setter.addStatement("$N.set($L, $N($N), $N)", span, place, locateToWrite, index, value);
    }
    return setter.build();
  }

  private void addInPlaceAccess(Component component) {
    CodeBlock place = names.placeInLayout(component);
    switch (Inside.of(component)) {
      case Inside.Chars() ->
          addUnlessNull(
              component,
              methods.fresh(component.name() + "Chars"),
              TypeName.get(CharSequence.class),
              "Returns the string in place.",
              CodeBlock.of("$N.chars($L, $N)", span, place, at));
      case Inside.Embedded embedded ->
          addUnlessNull(
              component,
              methods.fresh(component.name() + "Ref"),
              embedded.ref(),
              "Returns a fixed reference to the embedded record.",
              CodeBlock.of(
                  "new $T($N.slot($N).embedded($L, $L))",
                  embedded.ref(),
                  span,
                  at,
                  place,
                  validates));
      case Inside.Records list -> {
        if (others.has(list.record(), RecordNames.nested(list.record(), "Span"))) {
          addNested(component, list);
        }
      }
      case Inside.None() -> {}
    }
  }

  private void addNested(Component component, Inside.Records list) {
    CodeBlock place = names.placeInLayout(component);
    TypeName nested = list.nested("Span");
    CodeBlock result =
        CodeBlock.of("new $T($N.nested($L, $N, $L))", nested, span, place, at, validates);
    String spanOfList = methods.fresh(component.name() + "Span");
    addUnlessNull(
        component,
        spanOfList,
        nested,
        validates ? "Returns a read-only span of the list." : "Returns a span of the list.",
        result);
    if (!validates && !others.validates(list.record())) {
      String size = names.variable("size");
      type.addMethod(
          method(
                  methods.fresh("resize" + RecordNames.capitalized(component.name())),
                  nested,
                  "Cuts or pads the list, and returns a span of it.")
              .addParameter(TypeName.INT, size)
              .addStatement("long $N = $N($N)", at, locateToWrite, index)
              .addStatement("$N.resize($L, $N, $N)", span, place, at, size)
              .addComment("Cutting may run any code.")
              .addStatement(
                  "return $N.staleness() == 0$W? $L$W: $N($N)", span, result, spanOfList, index)
              .build());
    }
  }

  private void addUnlessNull(
      Component component, String name, TypeName returns, String doc, CodeBlock result) {
    type.addMethod(
        method(name, returns, doc)
            .addStatement("long $N = $N($N)", at, locate, index)
            .addStatement(
                "return $N.isNull($L, $N)$W? null$W: $L",
                span,
                names.placeInLayout(component),
                at,
                result)
            .build());
  }

  /** The static methods of the traits that make a span of a list. */
  List<MethodSpec> factories(ParameterSpec list) {
    MethodSpec whole =
        factory("span", list)
            .addJavadoc("Returns a span of the elements of a {@code PmrArrayList}.\n")
            .addStatement(
                "return new $T$L($T.of($N))",
                names.nested("Span"),
                names.diamond(),
                RecordNames.LIST_SPAN,
                list)
            .build();
    if (validates) {
      return List.of(whole);
    }
    return List.of(
        whole,
        factory("resize", list)
            .addJavadoc(
                """
                Cuts a {@code PmrArrayList} short or pads it with blank records, whose components are
                zero, false or null, and returns a span of it.
                """)
            .addParameter(TypeName.INT, "size")
            .addStatement(
                "return new $T$L($T.resized($N, $T.class, size))",
                names.nested("Span"),
                names.diamond(),
                RecordNames.LIST_SPAN,
                list,
                names.declaration.layoutKey())
            .build());
  }

  private MethodSpec.Builder factory(String name, ParameterSpec list) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(PUBLIC, STATIC)
        .addTypeVariables(names.declaration.typeVariables())
        .returns(names.nestedType("Span"))
        .addParameter(list);
  }
}
