package dev.pmr4j.processor.write;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.pmr4j.processor.model.Api;
import dev.pmr4j.processor.model.FlatRecord.Component;
import dev.pmr4j.processor.model.Mirrors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;

/**
 * Writes a record's private {@code Layout} class: where each component is, and the straight-line
 * code that writes, reads, hashes and compares it. A generic record has a layout for each use.
 */
final class LayoutWriter {
  static final ClassName MEMORY_SEGMENT = ClassName.get("java.lang.foreign", "MemorySegment");

  private final RecordNames names;
  private final List<Component> components;
  private final TypeName recordType;
  private final ParameterSpec value;
  private final ParameterSpec memory;
  private final ParameterSpec at;
  private final ParameterSpec allocator;
  private final ListLoops loops;

  LayoutWriter(RecordNames names) {
    this.names = names;
    components = names.record.components();
    recordType = names.declaration.typeName();
    value = ParameterSpec.builder(recordType, names.variable("value")).build();
    memory = ParameterSpec.builder(MEMORY_SEGMENT, names.variable("memory")).build();
    at = ParameterSpec.builder(TypeName.LONG, names.variable("at")).build();
    allocator = ParameterSpec.builder(Api.ALLOCATOR, names.variable("allocator")).build();
    loops = new ListLoops(names, List.of(memory, at, allocator));
  }

  /** The expression that makes the record's traits. */
  CodeBlock traits() {
    if (!names.record.needsUsersTraits()) {
      return laidOut();
    }
    List<CodeBlock> arguments = new ArrayList<>();
    arguments.add(CodeBlock.of("$T.class", names.declaration.className()));
    arguments.add(CodeBlock.of("() -> $L", names.isGeneric() ? laidOut() : "layOut()"));
    names.factory.parameters().forEach(traits -> arguments.add(CodeBlock.of("$N", traits)));
    return CodeBlock.of(
        "$T.<$T>lazy($L)", Api.CODECS, recordType, CodeBlock.join(arguments, ",$W"));
  }

  private CodeBlock laidOut() {
    return CodeBlock.of(
        "new $T$L($L).$N",
        names.nested("Layout"),
        names.diamond(),
        RecordNames.arguments(names.factory.parameters()),
        names.variable("traits"));
  }

  /** The method that {@link #traits} calls, if it calls one. */
  Optional<MethodSpec> layOut() {
    if (!names.record.needsUsersTraits() || names.isGeneric()) {
      return Optional.empty();
    }
    String trial = names.variable("trial");
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("layOut")
            .addJavadoc(
                """
                Initializes the classes that the layout needs before the layout's own initializer
                starts, since theirs may use the layout, on this thread or another.
                """)
            .addModifiers(PRIVATE, STATIC)
            .returns(names.factory.traitsType())
            .addStatement("var $N = new $T()", trial, RecordNames.RECORD_LAYOUT);
    components.stream()
        .filter(component -> !component.isPrimitive())
        .forEach(component -> method.addStatement("$N.field($L)", trial, traitsOf(component)));
    return Optional.of(method.addStatement("return $L", laidOut()).build());
  }

  private CodeBlock traitsOf(Component component) {
    TraitsExpression expressions = names.factory.expressions();
    // Equal traits must lay values out alike, which only a layout that is made once can ensure.
    return component.isRecursive()
        ? expressions.lazily(component.stored())
        : new TraitsExpression(expressions.variables(), !names.isGeneric()).of(component.stored());
  }

  TypeSpec write() {
    TypeSpec.Builder layout =
        TypeSpec.classBuilder(names.nested("Layout"))
            .addModifiers(PRIVATE, STATIC, FINAL)
            .addTypeVariables(names.declaration.typeVariables())
            .addSuperinterface(ParameterizedTypeName.get(RecordNames.RECORD_MAPPER, recordType));
    addFields(layout);
    layout.addMethod(writeRecord()).addMethod(writeComponents()).addMethod(read());
    layout.addMethods(loops.methods());
    if (!names.record.hasOwnEquals()) {
      layout.addMethod(hash()).addMethod(matches());
    }
    if (!names.record.validates()) {
      layout.addMethod(
          override("allowsBlanks", TypeName.BOOLEAN).addStatement("return true").build());
    }
    if (!names.record.validates() && components.stream().allMatch(Component::isPrimitive)) {
      layout.addMethod(compare());
    }
    layout.addMethods(new IteratorWriter(names).methods());
    return layout.build();
  }

  private void addFields(TypeSpec.Builder layout) {
    String places = names.layoutField("places");
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder().addParameters(names.factory.parameters());
    addField(
        layout,
        constructor,
        RecordNames.RECORD_LAYOUT,
        places,
        CodeBlock.of("new $T()", RecordNames.RECORD_LAYOUT));
    for (Component component : components) {
      if (component.isPrimitive()) {
        CodeBlock offset = CodeBlock.of("$N.primitive($L)", places, described(component));
        addField(layout, constructor, TypeName.LONG, names.place(component), offset);
      } else {
        TypeName field = ParameterizedTypeName.get(RecordNames.FIELD, component.typeName());
        addField(
            layout,
            constructor,
            field,
            names.place(component),
            CodeBlock.of("$N.field($L)", places, described(component)));
        if (ListLoops.suits(component)) {
          addField(
              layout,
              constructor,
              ListLoops.fieldType(component),
              names.listField(component),
              loops.initializer(component));
        }
      }
    }
    addField(
        layout,
        constructor,
        TypeName.LONG,
        names.layoutField("byteSize"),
        CodeBlock.of("$N.byteSize()", places));

    List<CodeBlock> arguments = new ArrayList<>();
    arguments.add(CodeBlock.of("$T.class, this", names.declaration.className()));
    names.factory.parameters().forEach(traits -> arguments.add(CodeBlock.of("$N", traits)));
    describeRecord(constructor, places);
    String traits = names.variable("traits");
    constructor.addStatement("$N = $N.traits($L)", traits, places, CodeBlock.join(arguments, ", "));
    layout.addField(names.factory.traitsType(), traits, FINAL).addMethod(constructor.build());
  }

  /** The arguments that place a component: its name, its traits and its former names. */
  private CodeBlock described(Component component) {
    List<CodeBlock> arguments = new ArrayList<>();
    arguments.add(CodeBlock.of("$S", component.name()));
    arguments.add(
        component.isPrimitive()
            ? CodeBlock.of("$T.$L", Api.TYPE_TRAITS, component.type().getKind().name())
            : traitsOf(component));
    arguments.addAll(formerNames(component.element()));
    return CodeBlock.join(arguments, ",$W");
  }

  private void describeRecord(MethodSpec.Builder constructor, String places) {
    List<CodeBlock> formerNames = formerNames(names.declaration.element());
    if (!formerNames.isEmpty()) {
      constructor.addStatement("$N.formerly($L)", places, CodeBlock.join(formerNames, ",$W"));
    }
    if (names.record.hasOwnEquals()) {
      constructor.addStatement("$N.hashesByItself()", places);
    }
  }

  private static List<CodeBlock> formerNames(Element element) {
    return Mirrors.formerNames(element).stream().map(name -> CodeBlock.of("$S", name)).toList();
  }

  private void addField(
      TypeSpec.Builder layout,
      MethodSpec.Builder constructor,
      TypeName type,
      String name,
      CodeBlock initial) {
    if (names.isGeneric()) {
      layout.addField(type, name, FINAL);
      constructor.addStatement("$N = $L", name, initial);
    } else {
      layout.addField(FieldSpec.builder(type, name, STATIC, FINAL).initializer(initial).build());
    }
  }

  private MethodSpec.Builder override(String name, TypeName returns, ParameterSpec... parameters) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(PUBLIC)
        .returns(returns)
        .addParameters(List.of(parameters));
  }

  /** Every accessor runs before anything is written, so one that throws leaks nothing. */
  private MethodSpec writeRecord() {
    MethodSpec.Builder method = override("write", TypeName.VOID, value, memory, at, allocator);
    callOwnAccessors(method);
    List<CodeBlock> arguments = new ArrayList<>();
    arguments.add(CodeBlock.of("$N, $N, $N", memory, at, allocator));
    components.forEach(component -> arguments.add(given(component)));
    return method.addStatement("writeComponents($L)", CodeBlock.join(arguments, ",$W")).build();
  }

  /** A written accessor may end the container, whose memory must then be left alone. */
  private void callOwnAccessors(MethodSpec.Builder method) {
    if (names.record.hasOwnAccessor()) {
      for (Component component : components) {
        method.addStatement("var $N = $L", names.parameter(component), accessor(component));
      }
      method.addStatement("$T.checkAlive($N)", RecordNames.RECORD_MAPPER, allocator);
    }
  }

  /** A component of the given record, after {@link #callOwnAccessors}. */
  private CodeBlock given(Component component) {
    return names.record.hasOwnAccessor()
        ? CodeBlock.of("$N", names.parameter(component))
        : accessor(component);
  }

  private MethodSpec writeComponents() {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("writeComponents")
            .addParameters(List.of(memory, at, allocator))
            .addParameters(names.parameters());
    if (!names.isGeneric()) {
      method.addModifiers(STATIC);
    }
    for (Component component : components) {
      ParameterSpec parameter = names.parameter(component);
      String place = names.place(component);
      if (component.isPrimitive()) {
        method.addStatement(
            "$N.set($L, $N + $N, $N)",
            memory,
            Primitive.of(component).layout(),
            at,
            place,
            parameter);
      } else if (ListLoops.suits(component)) {
        method.addCode(loops.write(component));
      } else {
        method.addStatement("$N.write($N, $N, $N, $N)", place, parameter, memory, at, allocator);
      }
    }
    return method.build();
  }

  private MethodSpec read() {
    CodeBlock arguments =
        components.stream()
            .map(c -> CodeBlock.of("\n$L", stored(c)))
            .collect(CodeBlock.joining(","));
    return override("read", recordType, memory, at, allocator)
        .addStatement("return new $T($L)", recordType, arguments)
        .build();
  }

  private CodeBlock stored(Component component) {
    String place = names.place(component);
    if (component.isPrimitive()) {
      return CodeBlock.of(
          "$N.get($L, $N + $N)", memory, Primitive.of(component).layout(), at, place);
    }
    return ListLoops.suits(component)
        ? loops.read(component)
        : CodeBlock.of("$N.read($N, $N, $N)", place, memory, at, allocator);
  }

  private CodeBlock accessor(Component component) {
    return CodeBlock.of("$N.$N()", value, component.name());
  }

  private MethodSpec hash() {
    String hash = names.variable("hash");
    ParameterSpec seed = ParameterSpec.builder(TypeName.LONG, names.variable("seed")).build();
    MethodSpec.Builder method =
        override("hash", TypeName.LONG, value, seed, allocator).addStatement("long $N = 0", hash);
    for (Component component : components) {
      CodeBlock part =
          component.isPrimitive()
              ? Primitive.of(component).bits(accessor(component))
              : CodeBlock.of(
                  "$N.hash($L, $N, $N)",
                  names.place(component),
                  accessor(component),
                  seed,
                  allocator);
      method.addStatement(
          "$N = $T.mix($N, $L, $N)", hash, RecordNames.RECORD_MAPPER, hash, part, seed);
    }
    return method.addStatement("return $N", hash).build();
  }

  private MethodSpec matches() {
    CodeBlock all =
        components.isEmpty()
            ? CodeBlock.of("true")
            : components.stream().map(this::matches).collect(CodeBlock.joining("\n&& "));
    MethodSpec.Builder method = override("matches", TypeName.BOOLEAN, value, memory, at, allocator);
    callOwnAccessors(method);
    return method.addStatement("return $L", all).build();
  }

  private CodeBlock matches(Component component) {
    return component.isPrimitive()
        ? Primitive.of(component).equal(given(component), stored(component))
        : CodeBlock.of(
            "$N.matches($L, $N, $N, $N)",
            names.place(component),
            given(component),
            memory,
            at,
            allocator);
  }

  /** For a record whose reading runs no user code, and so needs no check in between. */
  private MethodSpec compare() {
    TypeName comparator =
        ParameterizedTypeName.get(
            ClassName.get(Comparator.class), WildcardTypeName.supertypeOf(recordType));
    ParameterSpec order = ParameterSpec.builder(comparator, names.variable("order")).build();
    ParameterSpec left = ParameterSpec.builder(TypeName.LONG, names.variable("left")).build();
    ParameterSpec right = ParameterSpec.builder(TypeName.LONG, names.variable("right")).build();
    return override("compare", TypeName.INT, order, memory, left, right, allocator)
        .addStatement(
            "return $1N.compare(read($2N, $3N, $5N),$Wread($2N, $4N, $5N))",
            order,
            memory,
            left,
            right,
            allocator)
        .build();
  }
}
