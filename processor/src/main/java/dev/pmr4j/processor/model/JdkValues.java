package dev.pmr4j.processor.model;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** The JDK's classes that {@code TypeTraits.of} knows. */
final class JdkValues {
  private static final Map<String, TypeKind> BOXES =
      Map.of(
          "java.lang.Boolean", TypeKind.BOOLEAN,
          "java.lang.Byte", TypeKind.BYTE,
          "java.lang.Short", TypeKind.SHORT,
          "java.lang.Character", TypeKind.CHAR,
          "java.lang.Integer", TypeKind.INT,
          "java.lang.Long", TypeKind.LONG,
          "java.lang.Float", TypeKind.FLOAT,
          "java.lang.Double", TypeKind.DOUBLE);

  /** Those that nothing can change. */
  private static final Set<String> IMMUTABLE =
      Set.of(
          "java.util.UUID",
          "java.math.BigInteger",
          "java.math.BigDecimal",
          "java.time.Instant",
          "java.time.Duration",
          "java.time.Period",
          "java.time.LocalDate",
          "java.time.LocalTime",
          "java.time.LocalDateTime",
          "java.time.OffsetTime",
          "java.time.OffsetDateTime",
          "java.time.ZonedDateTime",
          "java.time.ZoneOffset",
          "java.time.ZoneId",
          "java.time.Year",
          "java.time.YearMonth",
          "java.time.MonthDay",
          "java.net.URI",
          "java.net.InetAddress",
          "java.net.Inet4Address",
          "java.net.Inet6Address",
          "java.net.InetSocketAddress",
          "java.nio.file.Path",
          "java.io.File",
          "java.nio.file.attribute.FileTime",
          "java.nio.charset.Charset",
          "java.util.Locale",
          "java.util.Currency",
          "java.util.OptionalInt",
          "java.util.OptionalLong",
          "java.util.OptionalDouble",
          "java.util.regex.Pattern",
          "java.math.MathContext",
          "java.lang.Runtime.Version");

  private static final Set<String> MUTABLE =
      Set.of(
          "java.lang.Object",
          "java.lang.Number",
          "java.util.Date",
          "java.util.TimeZone",
          "java.util.BitSet");

  private JdkValues() {}

  static Optional<StoredType> find(DeclaredType type) {
    String name = nameOf(type);
    TypeKind boxed = BOXES.get(name);
    if (boxed != null) {
      return Optional.of(new StoredType.Scalar(boxed));
    } else if (name.equals("java.lang.String")) {
      return Optional.of(new StoredType.Text());
    } else if (name.equals("java.lang.Void")) {
      return Optional.of(new StoredType.OnlyNull(type));
    }
    return IMMUTABLE.contains(name) || MUTABLE.contains(name)
        ? Optional.of(new StoredType.Value(type))
        : Optional.empty();
  }

  static boolean isMutable(TypeMirror value) {
    return value.getKind() == TypeKind.ARRAY || MUTABLE.contains(nameOf(value));
  }

  private static String nameOf(TypeMirror type) {
    return ((TypeElement) ((DeclaredType) type).asElement()).getQualifiedName().toString();
  }
}
