package dev.pmr4j.processor.write;

import com.palantir.javapoet.TypeName;
import dev.pmr4j.processor.model.Family;
import dev.pmr4j.processor.model.FlatRecord.Component;
import dev.pmr4j.processor.model.StoredType;
import dev.pmr4j.processor.model.TypeNames;
import javax.lang.model.element.ElementKind;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/** What a reference or a span can reach inside a component without copying it. */
sealed interface Inside {
  /** The characters of a string. */
  record Chars() implements Inside {}

  /** A record that does not lead back to its owner. */
  record Embedded(TypeName ref) implements Inside {}

  /** The records of a list. */
  record Records(TypeMirror element, StoredType.Flat record) implements Inside {
    /** A class in their traits. */
    TypeName nested(String name) {
      return nestedTypeOf(element, record, name);
    }
  }

  record None() implements Inside {}

  static Inside of(Component component) {
    return switch (component.stored()) {
      case StoredType.Text() -> new Chars();
      case StoredType.Flat flat when isRecord(flat) && !component.isRecursive() ->
          new Embedded(nestedTypeOf(component.type(), flat, "Ref"));
      case StoredType.Nested(var family, var arguments)
          when family == Family.LIST
              && arguments.getFirst() instanceof StoredType.Flat flat
              && isRecord(flat) ->
          new Records(((DeclaredType) component.type()).getTypeArguments().getFirst(), flat);
      default -> new None();
    };
  }

  private static boolean isRecord(StoredType.Flat flat) {
    return flat.element().getKind() == ElementKind.RECORD;
  }

  /** A class in another record's traits, with that record's type arguments. */
  private static TypeName nestedTypeOf(TypeMirror use, StoredType.Flat record, String name) {
    return RecordNames.parameterized(
        RecordNames.nested(record, name),
        ((DeclaredType) use).getTypeArguments().stream().map(TypeNames.AS_DECLARED::of).toList());
  }
}
