package dev.pmr4j.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.pmr4j.processor.model.FlatRecord.Component;
import javax.lang.model.type.TypeKind;

/** The code that differs between primitive types. */
record Primitive(TypeKind kind) {
  private static final ClassName VALUE_LAYOUT = ClassName.get("java.lang.foreign", "ValueLayout");

  static Primitive of(Component component) {
    return new Primitive(component.type().getKind());
  }

  /** Unaligned, because a hash table packs its entries, and because it spares a check. */
  CodeBlock layout() {
    boolean isByte = kind == TypeKind.BOOLEAN || kind == TypeKind.BYTE;
    return CodeBlock.of("$T.JAVA_$L$L", VALUE_LAYOUT, kind.name(), isByte ? "" : "_UNALIGNED");
  }

  /** Bits that are the same for values that a record's {@code equals} finds equal. */
  CodeBlock bits(CodeBlock value) {
    return switch (kind) {
      case BOOLEAN -> CodeBlock.of("$L ? 1 : 0", value);
      case FLOAT -> CodeBlock.of("$T.floatToIntBits($L)", Float.class, value);
      case DOUBLE -> CodeBlock.of("$T.doubleToLongBits($L)", Double.class, value);
      default -> value;
    };
  }

  CodeBlock equal(CodeBlock left, CodeBlock right) {
    return switch (kind) {
      case FLOAT -> CodeBlock.of("$T.compare($L, $L) == 0", Float.class, left, right);
      case DOUBLE -> CodeBlock.of("$T.compare($L, $L) == 0", Double.class, left, right);
      default -> CodeBlock.of("$L == $L", left, right);
    };
  }
}
