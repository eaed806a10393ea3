package dev.pmr4j.processor.write;

import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import dev.pmr4j.processor.model.FlatRecord;
import dev.pmr4j.processor.model.OtherRecords;
import dev.pmr4j.processor.model.SealedRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SequencedCollection;

/** Writes the traits of a record, or of a sealed interface of records. */
final class RecordWriter {
  private static final ClassName BOX = ClassName.get("dev.pmr4j.container", "PmrBox");

  private final RecordNames names;
  private final TypeName recordType;
  private final TypeVariableName keyType;
  private final ParameterSpec list;
  private final ParameterSpec map;

  RecordWriter(FlatRecord record) {
    names = new RecordNames(record);
    recordType = record.declaration().typeName();
    keyType = names.keyVariable();
    list = parameter(ParameterizedTypeName.get(ClassName.get(List.class), recordType), "list");
    map =
        parameter(ParameterizedTypeName.get(ClassName.get(Map.class), keyType, recordType), "map");
  }

  static void addSealed(SealedRecords sealed, TypeSpec.Builder traits) {
    var factory = new TraitsFactory(sealed.declaration(), new Names(List.of()));
    factory.addTo(traits, factory.expressions().of(sealed.variants()));
  }

  void addTo(TypeSpec.Builder traits, OtherRecords others) {
    var methods =
        new Names(names.record.components().stream().map(FlatRecord.Component::name).toList());
    var layout = new LayoutWriter(names);
    var cursors = new CursorWriter(names, methods);
    var spans = new SpanWriter(names, others);
    names.factory.addTo(traits, layout.traits());
    traits
        .addMethod(
            ref(
                List.of(),
                "an element of a pmr4j list or deque",
                parameter(
                    ParameterizedTypeName.get(ClassName.get(SequencedCollection.class), recordType),
                    "sequence"),
                parameter(TypeName.INT, "index")))
        .addMethod(
            ref(
                List.of(keyType),
                "a value of a pmr4j map, or null if there is none",
                map,
                parameter(keyType, "key")))
        .addMethod(
            ref(
                List.of(),
                "the content of a box",
                parameter(ParameterizedTypeName.get(BOX, recordType), "box")))
        .addMethod(cursor())
        .addMethods(spans.factories(list))
        .addMethod(lookup())
        .addMethods(new CallbackWriter(names).methods())
        .addType(new RefWriter(names, methods).write())
        .addType(cursors.cursor())
        .addType(cursors.lookup())
        .addType(spans.write())
        .addType(layout.write());
    layout.layOut().ifPresent(traits::addMethod);
  }

  private static ParameterSpec parameter(TypeName type, String name) {
    return ParameterSpec.builder(type, name).build();
  }

  private MethodSpec.Builder factory(String name, List<TypeVariableName> ownVariables) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(PUBLIC, STATIC)
        .addTypeVariables(ownVariables)
        .addTypeVariables(names.declaration.typeVariables());
  }

  private MethodSpec ref(List<TypeVariableName> ownVariables, String what, ParameterSpec... where) {
    return factory("ref", ownVariables)
        .addJavadoc("Returns a fixed reference to $L.\n", what)
        .returns(names.nestedType("Ref"))
        .addParameters(List.of(where))
        .addStatement(
            "var slot = $T.of($L)", RecordNames.SLOT, RecordNames.arguments(List.of(where)))
        .addStatement(
            "return slot == null ? null : new $T$L(slot)", names.nested("Ref"), names.diamond())
        .build();
  }

  private MethodSpec cursor() {
    return factory("cursor", List.of())
        .addJavadoc("Returns a cursor before the first element of a {@code PmrArrayList}.\n")
        .returns(names.nestedType("Cursor"))
        .addParameter(list)
        .addStatement(
            "return new $T$L($T.of($N))",
            names.nested("Cursor"),
            names.diamond(),
            RecordNames.LIST_SLOT,
            list)
        .build();
  }

  private MethodSpec lookup() {
    List<TypeName> arguments = new ArrayList<>(List.of(keyType));
    arguments.addAll(names.declaration.typeVariables());
    return factory("lookup", List.of(keyType))
        .addJavadoc("Returns a reusable reference to the values of a pmr4j map.\n")
        .returns(RecordNames.parameterized(names.nested("Lookup"), arguments))
        .addParameter(map)
        .addStatement(
            "return new $T<>($T.of($N))", names.nested("Lookup"), RecordNames.MAP_SLOT, map)
        .build();
  }
}
