package dev.pmr4j.processor.write;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.SEALED;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.pmr4j.processor.model.FlatRecord.Component;
import dev.pmr4j.processor.model.TypeNames;
import java.util.ConcurrentModificationException;
import java.util.function.UnaryOperator;

/** Writes a record's {@code Ref} class, which reads and writes one stored record in place. */
final class RefWriter {
  private final RecordNames names;
  private final Names methods;
  private final TypeName recordType;
  private final String slot;
  private final String memory;
  private final String rebuild;
  private final TypeSpec.Builder ref;

  /** The methods are one scope with those of the cursors, which inherit them. */
  RefWriter(RecordNames names, Names methods) {
    this.names = names;
    this.methods = methods;
    recordType = names.declaration.typeName();
    slot = names.variable("slot");
    memory = methods.fresh("memory");
    rebuild = methods.fresh("rebuild");
    ref = TypeSpec.classBuilder(names.nested("Ref"));
  }

  TypeSpec write() {
    ref.addJavadoc(
            """
            A stored {@link $T}, read and written in place, by one thread at a time. It ends when its
            element is replaced or a container above it is structurally changed.
            """,
            names.declaration.className())
        .addModifiers(PUBLIC, STATIC, SEALED)
        .addTypeVariables(names.declaration.typeVariables());
    names.addHandle(ref, ParameterizedTypeName.get(RecordNames.SLOT, recordType), slot);
    ref.addMethod(
        method(methods.fresh("toRecord"), recordType, "Returns a heap copy.")
            .addStatement("return $N.get()", slot)
            .build());
    ref.addMethod(
        method(
                "assign",
                TypeName.VOID,
                "Rewrites the whole record, which ends the views of its parts.")
            .addParameter(recordType, names.variable("value"))
            .addStatement("$N.set($N)", slot, names.variable("value"))
            .build());
    for (Component component : names.record.components()) {
      ref.addMethod(getter(component.asView())).addMethod(setter(component));
      addInPlaceAccess(component.asHandle());
    }
    ref.addMethod(
        method("toString", TypeName.get(String.class), "")
            .addAnnotation(Override.class)
            .addStatement("return $N.toString()", slot)
            .build());
    if (names.record.validates() && !names.record.components().isEmpty()) {
      ref.addMethod(rebuild());
    }
    return ref.addMethod(checkedMemory()).build();
  }

  /** A constructor that moves the cursor would otherwise have its record stored over another. */
  private MethodSpec rebuild() {
    String change = names.variable("change");
    String home = names.variable("home");
    String at = names.variable("at");
    String changed = names.variable("changed");
    return MethodSpec.methodBuilder(rebuild)
        .addModifiers(PRIVATE)
        .addParameter(
            ParameterizedTypeName.get(ClassName.get(UnaryOperator.class), recordType), change)
        .addStatement("var $N = $N()", home, memory)
        .addStatement("long $N = $N.at()", at, slot)
        .addStatement("var $N = $N.apply($N.get())", changed, change, slot)
        .beginControlFlow("if ($N() != $N || $N.at() != $N)", memory, home, slot, at)
        .addStatement(
            "throw new $T($S)",
            ConcurrentModificationException.class,
            "The cursor was moved while its record was being changed")
        .endControlFlow()
        .addStatement("$N.set($N)", slot, changed)
        .build();
  }

  private MethodSpec checkedMemory() {
    return MethodSpec.methodBuilder(memory)
        .addModifiers(PRIVATE)
        .returns(LayoutWriter.MEMORY_SEGMENT)
        .beginControlFlow("if ($N.staleness() != 0)", slot)
        .addStatement("$N.revalidate()", slot)
        .endControlFlow()
        .addStatement("return $N.memory()", slot)
        .build();
  }

  private static MethodSpec.Builder method(
      String name, TypeName returns, String doc, Object... args) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name).addModifiers(PUBLIC, FINAL).returns(returns);
    return doc.isEmpty() ? method : method.addJavadoc(doc, args).addJavadoc("\n");
  }

  private MethodSpec getter(Component component) {
    MethodSpec.Builder getter =
        method(component.name(), component.typeName(), names.getterDoc(component));
    if (component.isPrimitive()) {
      getter.addStatement(
          "return $N().get($L, $N.at() + $L)",
          memory,
          Primitive.of(component).layout(),
          slot,
          names.placeInLayout(component));
    } else {
      getter.addStatement(
          "return $N.get($L, $L)", slot, names.placeInLayout(component), names.record.validates());
    }
    return getter.build();
  }

  private MethodSpec setter(Component component) {
    ParameterSpec parameter = names.parameter(component);
    MethodSpec.Builder setter =
        method(methods.fresh("set" + RecordNames.capitalized(component.name())), TypeName.VOID, "")
            .addParameter(parameter);
    if (names.record.validates()) {
      String old = names.variable("old");
      CodeBlock arguments =
          names.record.components().stream()
              .map(
                  c ->
                      c.equals(component)
                          ? CodeBlock.of("$N", parameter)
                          : CodeBlock.of("$N.$N()", old, c.name()))
              .collect(CodeBlock.joining(",$W"));
      setter.addStatement("$N($N -> new $T($L))", rebuild, old, recordType, arguments);
    } else if (component.isPrimitive()) {
      setter
          .addStatement("$N.checkWritable()", slot)
          .addStatement(
              "$N().set($L, $N.at() + $L, $N)",
              memory,
              Primitive.of(component).layout(),
              slot,
              names.placeInLayout(component),
              parameter);
    } else {
      setter.addStatement("$N.set($L, $N)", slot, names.placeInLayout(component), parameter);
    }
    return setter.build();
  }

  /** Adds the accessor that reaches into a component without copying it, if there is one. */
  private void addInPlaceAccess(Component component) {
    switch (Inside.of(component)) {
      case Inside.Chars() -> addChars(component);
      case Inside.Embedded(var type) -> addEmbedded(component, type);
      case Inside.Records records -> addCursor(component, records);
      case Inside.None() -> {}
    }
  }

  private MethodSpec.Builder unlessNull(
      Component component, String suffix, TypeName returns, String doc) {
    return method(methods.fresh(component.name() + suffix), returns, doc)
        .beginControlFlow("if ($N.isNull($L, $N()))", slot, names.placeInLayout(component), memory)
        .addStatement("return null")
        .endControlFlow();
  }

  private void addChars(Component component) {
    String chars = names.variable(component.name() + "Chars");
    TypeName type = TypeName.get(CharSequence.class);
    ref.addField(type, chars, PRIVATE);
    ref.addMethod(
        unlessNull(
                component,
                "Chars",
                type,
                "Returns the string in place. The view follows this wherever it moves.")
            .beginControlFlow("if ($N == null)", chars)
            .addStatement("$N = $N.chars($L)", chars, slot, names.placeInLayout(component))
            .endControlFlow()
            .addStatement("return $N", chars)
            .build());
  }

  private void addEmbedded(Component component, TypeName type) {
    ref.addMethod(
        unlessNull(component, "Ref", type, "Returns a fixed reference to the embedded record.")
            .addStatement(
                "return new $T($N.embedded($L, $L))",
                type,
                slot,
                names.placeInLayout(component),
                names.record.validates())
            .build());
  }

  private void addCursor(Component component, Inside.Records records) {
    TypeName type = records.nested("Cursor");
    String cursor = names.variable(component.name() + "Cursor");
    String list = names.variable(component.name() + "Slot");
    ref.addField(
        ParameterizedTypeName.get(
            RecordNames.LIST_SLOT, TypeNames.AS_DECLARED.of(records.element())),
        list,
        PRIVATE);
    ref.addField(type, cursor, PRIVATE);
    ref.addMethod(
        unlessNull(
                component,
                "Cursor",
                type,
                "Returns a cursor before the list's first element. Every call re-aims the same"
                    + " one.")
            .beginControlFlow("if ($N == null)", cursor)
            .addStatement("$N = $N.nested($L)", list, slot, names.placeInLayout(component))
            .addStatement("$N = new $T($N)", cursor, type, list)
            .endControlFlow()
            .addStatement(
                "$N.aim($N, $L, $L)",
                slot,
                list,
                names.placeInLayout(component),
                names.record.validates())
            .addStatement("return $N", cursor)
            .build());
  }
}
