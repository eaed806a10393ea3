package dev.pmr4j.processor.write;

import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Writes the methods that lend a record of a concurrent map to a callback. */
final class CallbackWriter {
  private static final ClassName MAP = ClassName.get("dev.pmr4j.container", "PmrConcurrentHashMap");

  private final RecordNames names;
  private final TypeVariableName keyType;
  private final TypeVariableName resultType;

  CallbackWriter(RecordNames names) {
    this.names = names;
    keyType = names.keyVariable();
    resultType = names.typeVariable("R");
  }

  List<MethodSpec> methods() {
    TypeName ref = WildcardTypeName.supertypeOf(names.nestedType("Ref"));
    TypeName consumer = ParameterizedTypeName.get(ClassName.get(Consumer.class), ref);
    TypeName function =
        ParameterizedTypeName.get(
            ClassName.get(Function.class), ref, WildcardTypeName.subtypeOf(resultType));
    return List.of(
        method("read", "Reads", function, "the action's result, or null if the key is absent")
            .addTypeVariable(resultType)
            .returns(resultType)
            .build(),
        method("update", "Changes", consumer, "whether the key is present")
            .returns(TypeName.BOOLEAN)
            .build(),
        method(
                "updateAndGet",
                "Changes",
                function,
                "the action's result, or null if the key is absent")
            .addTypeVariable(resultType)
            .returns(resultType)
            .build());
  }

  private MethodSpec.Builder method(String name, String verb, TypeName action, String result) {
    return MethodSpec.methodBuilder(name)
        .addJavadoc(
            """
            $L a value in place, under its lock. The reference ends with the action.
            Returns $L.
            """,
            verb,
            result)
        .addModifiers(PUBLIC, STATIC)
        .addTypeVariable(keyType)
        .addTypeVariables(names.declaration.typeVariables())
        .addParameter(ParameterizedTypeName.get(MAP, keyType, names.declaration.typeName()), "map")
        .addParameter(keyType, "key")
        .addParameter(action, "action")
        .addStatement(
            "return $T.$N(map, key, $T::new, action)",
            RecordNames.LOCKED_SLOTS,
            name,
            names.nestedType("Ref"));
  }
}
