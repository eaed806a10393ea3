package dev.pmr4j.processor.write;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.pmr4j.processor.model.Api;
import dev.pmr4j.processor.model.Declaration;
import dev.pmr4j.processor.model.StoredType;
import dev.pmr4j.processor.model.TypeNames;
import java.util.List;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Writes the expression that yields a stored type's traits.
 *
 * @param variables gives the name that holds the traits of a type parameter
 * @param mayBeEarly whether it may run before a user's static field is assigned, and is kept for
 *     good
 */
record TraitsExpression(Function<Element, String> variables, boolean mayBeEarly) {
  TraitsExpression(Function<Element, String> variables) {
    this(variables, false);
  }

  CodeBlock of(StoredType type) {
    return switch (type) {
      case StoredType.Scalar(var kind) -> CodeBlock.of("$T.$L", Api.TYPE_TRAITS, kind.name());
      case StoredType.Text() -> CodeBlock.of("$T.STRING", Api.TYPE_TRAITS);
      case StoredType.Value(var value) ->
          CodeBlock.of("$T.of($T.class)", Api.TYPE_TRAITS, rawName(value));
      case StoredType.Flat(var _, var traits, var arguments) ->
          arguments.isEmpty()
              ? CodeBlock.of("$T.INSTANCE", traits)
              : CodeBlock.of("$T.traits($L)", traits, list(arguments));
      case StoredType.ByReference(var declared) -> byReference(declared);
      case StoredType.Variants(var sealed, var records) -> variants(sealed, records);
      case StoredType.Nested(var family, var arguments) ->
          CodeBlock.of("$T.traits($L)", family.container(), list(arguments));
      case StoredType.Adapted(var declared, var family, var arguments) ->
          CodeBlock.of(
              "$T.<$T>collection($T.class,$W$L)",
              Api.CODECS,
              TypeNames.AS_DECLARED.of(declared),
              family.declaredAs(),
              list(arguments));
      case StoredType.ArrayOf(var array, var element) -> array(array, element);
      case StoredType.Widened(var declared, var _, var content) -> widen(declared, of(content));

      case StoredType.OptionalOf(var content) -> optional(content, of(content));
      case StoredType.NullOr(var content) -> CodeBlock.of("$L.nullable()", of(content));
      case StoredType.OnlyNull(var label) ->
          CodeBlock.of("$T.<$T>onlyNull()", Api.CODECS, TypeNames.AS_DECLARED.of(label));
      case StoredType.Variable(var parameter) -> CodeBlock.of("$N", variables.apply(parameter));
      case StoredType.Custom(var field) -> custom(field);
      case StoredType.Unsupported _ -> throw new IllegalArgumentException("Unchecked: " + type);
    };
  }

  /** Like {@link #of}, for a type whose traits may not exist yet because they need the caller's. */
  CodeBlock lazily(StoredType type) {
    return switch (type) {
      case StoredType.OptionalOf(var content) -> optional(content, lazily(content));
      case StoredType.Widened(var declared, var _, var content) -> widen(declared, lazily(content));
      case StoredType.Adapted adapted ->
          CodeBlock.of(
              "$T.deferred($T.class, () -> $L)",
              Api.CODECS,
              adapted.family().declaredAs(),
              of(type));
      case StoredType.Nested _, StoredType.ArrayOf _ ->
          CodeBlock.of("$T.deferred(() -> $L)", Api.CODECS, of(type));
      default -> CodeBlock.of("$T.boxed(() -> $L)", Api.CODECS, of(type));
    };
  }

  private CodeBlock custom(Element field) {
    ClassName holder = ClassName.get((TypeElement) field.getEnclosingElement());
    CodeBlock read = CodeBlock.of("$T.$N", holder, field.getSimpleName());
    String name = holder.simpleName() + "." + field.getSimpleName();
    return mayBeEarly ? CodeBlock.of("$T.inField(() -> $L, $S)", Api.CODECS, read, name) : read;
  }

  private CodeBlock list(List<StoredType> types) {
    return types.stream().map(this::of).collect(CodeBlock.joining(",$W"));
  }

  private static CodeBlock byReference(DeclaredType type) {
    ClassName traits = Declaration.traitsName((TypeElement) type.asElement());
    if (type.getTypeArguments().isEmpty()) {
      return CodeBlock.of("$T.INSTANCE", traits);
    }
    CodeBlock arguments =
        type.getTypeArguments().stream()
            .map(argument -> CodeBlock.of("$T", TypeNames.AS_DECLARED.of(argument)))
            .collect(CodeBlock.joining(", "));
    return CodeBlock.of("$T.<$L>traits()", traits, arguments);
  }

  private CodeBlock variants(DeclaredType sealed, List<StoredType> records) {
    CodeBlock witness =
        sealed.getTypeArguments().isEmpty()
            ? CodeBlock.of("")
            : CodeBlock.of("<$T>", TypeNames.AS_DECLARED.of(sealed));
    // A user's field may need the interface's own traits, so it is not read while they load.
    CodeBlock cases =
        records.stream()
            .map(next -> next instanceof StoredType.Custom ? lazily(next) : of(next))
            .collect(CodeBlock.joining(",$W"));
    return CodeBlock.of("$T.$Lsealed($T.class,$W$L)", Api.CODECS, witness, rawName(sealed), cases);
  }

  private CodeBlock optional(StoredType content, CodeBlock traits) {
    return content.lendsConcrete()
        ? CodeBlock.of("$T.optionalView($L)", Api.CODECS, traits)
        : CodeBlock.of("$L.optional()", traits);
  }

  private CodeBlock array(ArrayType type, StoredType element) {
    TypeMirror innermost = type;
    while (innermost.getKind() == TypeKind.ARRAY) {
      innermost = ((ArrayType) innermost).getComponentType();
    }
    CodeBlock known =
        innermost.getKind() == TypeKind.TYPEVAR
            ? CodeBlock.of("null")
            : CodeBlock.of("$T.class", rawName(type));
    return CodeBlock.of("$T.array($L,$W$L)", Api.CODECS, known, of(element));
  }

  private static CodeBlock widen(DeclaredType type, CodeBlock traits) {
    return CodeBlock.of("$T.<$T>widen($L)", Api.CODECS, TypeNames.AS_DECLARED.of(type), traits);
  }

  private static TypeName rawName(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> ArrayTypeName.of(rawName(((ArrayType) type).getComponentType()));
      case DECLARED -> ClassName.get((TypeElement) ((DeclaredType) type).asElement());
      default -> TypeName.get(type).withoutAnnotations();
    };
  }
}
