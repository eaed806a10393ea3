package dev.pmr4j.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import dev.pmr4j.processor.model.Api;
import dev.pmr4j.processor.model.Declaration;
import dev.pmr4j.processor.model.FlatRecord;
import dev.pmr4j.processor.model.FlatRecord.Component;
import dev.pmr4j.processor.model.Mirrors;
import dev.pmr4j.processor.model.Signatures;
import dev.pmr4j.processor.model.StoredType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** The names in one record's generated code, chosen so that none hides another or a user's. */
final class RecordNames {
  static final ClassName FIELD = spi("Field");
  static final ClassName RECORD_LAYOUT = spi("RecordLayout");
  static final ClassName RECORD_MAPPER = spi("RecordMapper");
  static final ClassName SLOT = spi("Slot");
  static final ClassName LIST_SLOT = spi("ListSlot");
  static final ClassName MAP_SLOT = spi("MapSlot");
  static final ClassName LIST_SPAN = spi("ListSpan");
  static final ClassName LIST_FIELD = spi("ListField");
  static final ClassName LIST_READER = spi("ListReader");
  static final ClassName LIST_WRITER = spi("ListWriter");
  static final ClassName RECORD_ITERATOR = spi("RecordIterator");
  static final ClassName ITERATOR_SOURCE = spi("IteratorSource");
  static final ClassName LOCKED_SLOTS = spi("LockedSlots");

  /** Classes and packages that begin an expression, which a variable of that name would obscure. */
  private static final List<String> QUALIFIERS =
      List.of(
          "java",
          "dev",
          "ValueLayout",
          "Float",
          "Double",
          "RecordMapper",
          "ListField",
          "ListReader",
          "ListWriter");

  final FlatRecord record;
  final Declaration declaration;
  final TraitsFactory factory;
  private final List<String> qualifiers = new ArrayList<>(QUALIFIERS);
  private final Names variables;
  private final Map<String, String> chosen = new HashMap<>();

  RecordNames(FlatRecord record) {
    this.record = record;
    declaration = record.declaration();
    qualifiers.add(nested("Layout").simpleName());
    List<String> taken = new ArrayList<>(qualifiers);
    for (Component component : record.components()) {
      taken.add(component.name());
      component.stored().parts().forEach(part -> taken.addAll(qualifiersOf(part)));
    }
    variables = new Names(taken);
    factory = new TraitsFactory(declaration, variables);
  }

  private static List<String> qualifiersOf(StoredType type) {
    return type instanceof StoredType.Custom(var field)
        ? ClassName.get((TypeElement) field.getEnclosingElement()).simpleNames()
        : List.of();
  }

  private static ClassName spi(String name) {
    return ClassName.get("dev.pmr4j.spi", name);
  }

  boolean isGeneric() {
    return !declaration.typeVariables().isEmpty();
  }

  /** The name of one of the generator's own variables, which is the same throughout the file. */
  String variable(String wanted) {
    return chosen.computeIfAbsent(wanted, variables::fresh);
  }

  /** A component as a parameter. */
  ParameterSpec parameter(Component component) {
    String name = component.name();
    return ParameterSpec.builder(
            component.typeName(), qualifiers.contains(name) ? variable(name) : name)
        .build();
  }

  List<ParameterSpec> parameters() {
    return record.components().stream().map(this::parameter).toList();
  }

  CodeBlock arguments() {
    return arguments(parameters());
  }

  static CodeBlock arguments(List<ParameterSpec> parameters) {
    return parameters.stream().map(p -> CodeBlock.of("$N", p)).collect(CodeBlock.joining(",$W"));
  }

  /** The layout's field for a component's offset, or for its {@code Field}. */
  String place(Component component) {
    String name = component.name();
    return memberFor(
        component,
        isGeneric() ? name + (component.isPrimitive() ? "Offset" : "Field") : constant(name));
  }

  /** The layout's field for a component's {@code ListField}. */
  String listField(Component component) {
    String wanted = component.name() + "List";
    return memberFor(component, isGeneric() ? wanted : constant(wanted));
  }

  /** A member of the layout, which another component's may differ from only in its case. */
  private String memberFor(Component component, String wanted) {
    return chosen.computeIfAbsent(wanted + " of " + component.name(), _ -> variables.fresh(wanted));
  }

  /** Another field of the layout, which is a constant unless the record is generic. */
  String layoutField(String wanted) {
    return variable(isGeneric() ? wanted : constant(wanted));
  }

  private static String constant(String name) {
    return name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "_").toUpperCase(Locale.ROOT);
  }

  /** A member of the layout, as seen from a reference or a cursor. */
  CodeBlock inLayout(String member) {
    return isGeneric()
        ? CodeBlock.of("$N.$N", variable("layout"), member)
        : CodeBlock.of("$T.$N", nested("Layout"), member);
  }

  /** A component's offset or {@code Field}, as seen from a reference or a span. */
  CodeBlock placeInLayout(Component component) {
    CodeBlock field = inLayout(place(component));
    return component.isRetyped()
        ? CodeBlock.of("$T.<$T>inPlace($L)", Api.CODECS, component.typeName(), field)
        : field;
  }

  /** Gives a reference or a span its constructor, and the fields that {@link #inLayout} needs. */
  void addHandle(TypeSpec.Builder type, TypeName handleType, String handle) {
    CodeBlock expect = CodeBlock.of("$N.expect($T.class)", handle, declaration.layoutKey());
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addJavadoc("For generated code.\n")
            .addModifiers(Modifier.PUBLIC)
            .addParameter(handleType, handle)
            .addStatement("this.$1N = $1N", handle);
    type.addField(handleType, handle, Modifier.PRIVATE, Modifier.FINAL);
    if (isGeneric()) {
      TypeName layout = nestedType("Layout");
      type.addField(layout, variable("layout"), Modifier.FINAL);
      constructor.addStatement("$N = ($T) $L", variable("layout"), layout, expect);
    } else {
      constructor.addStatement(expect);
    }
    type.addMethod(constructor.build());
  }

  /** What the getter of a reference or a span needs to say, which may be nothing. */
  String getterDoc(Component component) {
    if (!component.stored().isCollection()) {
      return "";
    }
    return record.validates() ? "Returns a live, read-only view." : "Returns a live view.";
  }

  static String capitalized(String name) {
    int first = name.codePointAt(0);
    return Character.toString(Character.toUpperCase(first))
        + name.substring(Character.charCount(first));
  }

  ClassName nested(String wanted) {
    return nested(declaration.element(), declaration.traitsName(), wanted);
  }

  /** A class in a record's traits. */
  static ClassName nested(StoredType.Flat record, String wanted) {
    return nested(record.element(), record.traits(), wanted);
  }

  private static ClassName nested(TypeElement record, ClassName traits, String wanted) {
    return traits.nestedClass(new Names(unhidable(record)).fresh(wanted));
  }

  /** The types that a record mentions and that no package can qualify, once they are hidden. */
  private static List<String> unhidable(TypeElement record) {
    Stream<String> inDefaultPackage =
        Stream.concat(Stream.of(record), record.getRecordComponents().stream())
            .flatMap(Signatures::mentionedBy)
            .flatMap(type -> Mirrors.typeElement(type).stream())
            .map(ClassName::get)
            .filter(name -> name.packageName().isEmpty())
            .map(name -> name.topLevelClassName().simpleName());
    Stream<String> typeParameters =
        record.getTypeParameters().stream().map(Element::getSimpleName).map(Object::toString);
    return Stream.concat(inDefaultPackage, typeParameters).toList();
  }

  /** A class in these traits, with the record's type variables as its arguments. */
  TypeName nestedType(String wanted) {
    return parameterized(nested(wanted), declaration.typeVariables());
  }

  static TypeName parameterized(ClassName name, List<? extends TypeName> arguments) {
    return arguments.isEmpty()
        ? name
        : ParameterizedTypeName.get(name, arguments.toArray(TypeName[]::new));
  }

  /** The type variable for a map's keys. */
  TypeVariableName keyVariable() {
    return typeVariable("K");
  }

  /** One of the generator's own type variables. */
  TypeVariableName typeVariable(String wanted) {
    List<String> taken = new ArrayList<>(unhidable(declaration.element()));
    taken.add(declaration.className().topLevelClassName().simpleName());
    return TypeVariableName.get(new Names(taken).fresh(wanted));
  }

  /** The diamond that a constructor call on one of these classes needs. */
  String diamond() {
    return isGeneric() ? "<>" : "";
  }
}
