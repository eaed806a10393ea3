package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import dev.pmr4j.processor.model.StoredType.Family;
import dev.pmr4j.processor.model.StoredType.Unsupported;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Works out how to store the types that one annotated type's members mention. */
final class StoredTypeReader {
  private static final ClassName COMPARABLE = ClassName.get(Comparable.class);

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

  /** The other classes that {@code TypeTraits.of} knows. */
  private static final Set<String> VALUES =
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
          "java.time.MonthDay");

  private static final String MAP_IT =
      "map it onto a stored type with TypeTraits.map and name that with @StoredWith.";

  private final Declaration owner;
  private final ReachedRecords reached;
  private final Elements elements;
  private final Types types;
  private final Mappings mappings;

  StoredTypeReader(Declaration owner, ReachedRecords reached, Elements elements, Types types) {
    this.owner = owner;
    this.reached = reached;
    this.elements = elements;
    this.types = types;
    mappings = new Mappings(owner, types);
  }

  /** {@return how to store a type argument}, which may hold null if it is annotated so. */
  StoredType readArgument(TypeMirror type) {
    boolean nullable =
        type.getAnnotationMirrors().stream()
            .anyMatch(
                a -> a.getAnnotationType().asElement().getSimpleName().contentEquals("Nullable"));
    return nullable ? new StoredType.NullOr(read(type)) : read(type);
  }

  /**
   * {@return how to store a type}; it has a {@linkplain StoredType#fault fault} if there is none.
   */
  StoredType read(TypeMirror type) {
    if (type.getKind().isPrimitive()) {
      return new StoredType.Scalar(type.getKind());
    }
    Optional<StoredType> custom = mappings.find(type);
    return custom.isPresent() ? custom.get() : builtIn(type);
  }

  private StoredType builtIn(TypeMirror type) {
    return switch (type.getKind()) {
      case DECLARED -> declared((DeclaredType) type);
      case TYPEVAR -> new StoredType.Variable(((TypeVariable) type).asElement());
      case ARRAY ->
          ((ArrayType) type).getComponentType().getKind().isPrimitive()
              ? new StoredType.Value(type)
              : new Unsupported(type, "is an array of objects. Declare it as a List.");
      case WILDCARD -> new Unsupported(type, "is a wildcard. Name the exact type to store.");
      case ERROR -> new Unsupported(type, "cannot be found. Put its jar on the class path.");
      default -> new Unsupported(type, "cannot be stored.");
    };
  }

  private StoredType declared(DeclaredType type) {
    TypeElement element = (TypeElement) type.asElement();
    String name = element.getQualifiedName().toString();
    TypeKind boxed = BOXES.get(name);
    if (!canName(element)) {
      return new Unsupported(type, whyHidden());
    } else if (Signatures.isRaw(type)) {
      return new Unsupported(type, "is a raw type. Give its type arguments.");
    } else if (boxed != null) {
      return new StoredType.Scalar(boxed);
    } else if (name.equals("java.lang.String")) {
      return new StoredType.Text();
    } else if (VALUES.contains(name) || element.getKind() == ElementKind.ENUM) {
      return new StoredType.Value(type);
    } else if (name.equals("java.util.Optional")) {
      return new StoredType.OptionalOf(read(type.getTypeArguments().getFirst()));
    } else if (element.getKind() == ElementKind.RECORD) {
      return flat(type, element);
    } else if (Mirrors.isAnnotated(element, Api.USES_ALLOCATOR)) {
      return annotated(type, element);
    } else if (isSealedInterface(element)) {
      return variants(type);
    }
    for (Family family : Family.values()) {
      if (Mirrors.is(type, family.declaredAs())) {
        return nested(type, family);
      }
    }
    return new Unsupported(type, whyUnknown(element));
  }

  /** The compiler has already checked the exports of what the annotated type itself mentions. */
  private boolean canName(TypeElement type) {
    return Mirrors.isAccessible(type, owner.packageName())
        && (owner.reach().isEmpty() || Mirrors.isExported(type, owner.origin(), elements));
  }

  private String whyHidden() {
    String remedy =
        owner.reach().isPresent()
                && !Mirrors.packageName(owner.element()).equals(owner.packageName())
            ? "Make it public and exported, annotate %s with @UsesAllocator, or map that with @StoredWith."
                .formatted(owner.element().getSimpleName())
            : "Widen its access.";
    return "cannot be named by generated code. " + remedy;
  }

  private StoredType flat(DeclaredType type, TypeElement element) {
    return new StoredType.Flat(element, reached.traitsName(element), arguments(type));
  }

  private StoredType nested(DeclaredType type, Family family) {
    if (family.isSorted()) {
      TypeMirror key = type.getTypeArguments().getFirst();
      if (Mirrors.typeElement(key).filter(e -> !Mirrors.inherits(e, COMPARABLE)).isPresent()) {
        return new Unsupported(
            type,
            "has keys with no natural order. Make them Comparable, or give traits with a comparator"
                + " through @StoredWith.");
      }
    }
    return new StoredType.Nested(family, arguments(type));
  }

  private List<StoredType> arguments(DeclaredType type) {
    return type.getTypeArguments().stream().map(this::readArgument).toList();
  }

  private StoredType annotated(DeclaredType type, TypeElement element) {
    if (isSealedInterface(element)) {
      return flat(type, element);
    }
    for (TypeMirror argument : type.getTypeArguments()) {
      if (argument.getKind() == TypeKind.WILDCARD) {
        return builtIn(argument);
      }
    }
    Optional<TypeMirror> hidden =
        Signatures.parts(type)
            .filter(part -> Mirrors.typeElement(part).filter(e -> !canName(e)).isPresent())
            .findFirst();
    if (hidden.isPresent()) {
      return builtIn(hidden.get());
    }
    boolean foreign =
        Mirrors.annotation(element, Api.USES_ALLOCATOR)
            .flatMap(annotation -> Mirrors.value(annotation, "value"))
            .filter(value -> value instanceof TypeMirror named && !Mirrors.is(named, Api.ALLOCATOR))
            .isPresent();
    return foreign
        ? new Unsupported(type, "uses another type of allocator, so no container can hold it.")
        : new StoredType.ByReference(type);
  }

  private static String whyUnknown(TypeElement element) {
    if (Mirrors.inherits(element, ClassName.get(CharSequence.class))) {
      return "is one implementation of text. Declare it as String or CharSequence.";
    }
    // Backwards, to suggest the most specific interface.
    for (Family family : List.of(Family.values()).reversed()) {
      if (Mirrors.inherits(element, family.declaredAs())) {
        return "is one implementation of a collection. Declare it as %s."
            .formatted(family.declaredAs().simpleName());
      }
    }
    if (element.getKind().isInterface()
        && Mirrors.inherits(element, ClassName.get(Iterable.class))) {
      return "does not define equality. Declare it as a List or a Set.";
    }
    String name = element.getQualifiedName().toString();
    if (name.equals("java.lang.Object")) {
      return "could be anything. Use a sealed interface with a record for each kind of value, or "
          + MAP_IT;
    }
    // Nobody can annotate a class of the JDK.
    return name.startsWith("java.")
        ? "has no traits. Use another type, or " + MAP_IT
        : "has no traits. Annotate it with @UsesAllocator, or " + MAP_IT;
  }

  static boolean isSealedInterface(TypeElement element) {
    return element.getKind() == ElementKind.INTERFACE
        && element.getModifiers().contains(Modifier.SEALED);
  }

  /** {@return a sealed interface as the records at the leaves of its hierarchy} */
  StoredType variants(DeclaredType type) {
    List<StoredType> records = new ArrayList<>();
    addVariants(type, records);
    return new StoredType.Variants(type, List.copyOf(records));
  }

  private void addVariants(DeclaredType sealed, List<StoredType> records) {
    for (TypeMirror permitted : ((TypeElement) sealed.asElement()).getPermittedSubclasses()) {
      Optional<TypeElement> subtype = Mirrors.typeElement(permitted);
      Optional<DeclaredType> variant = subtype.flatMap(element -> asVariantOf(sealed, element));
      if (subtype.isEmpty() || variant.isEmpty()) {
        records.add(
            new Unsupported(
                permitted,
                "has a type parameter that its sealed interface does not fix. Remove it."));
      } else if (isSealedInterface(subtype.get())) {
        addVariants(variant.get(), records);
      } else if (subtype.get().getKind() != ElementKind.RECORD) {
        records.add(
            new Unsupported(
                permitted,
                "is not a record, as every type that a stored sealed interface permits must be."));

      } else {
        records.add(declared(variant.get()));
      }
    }
  }

  /** Gives a permitted subtype the type arguments that make it an instance of its sealed type. */
  private Optional<DeclaredType> asVariantOf(DeclaredType sealed, TypeElement subtype) {
    List<Element> passedUp =
        subtype.getInterfaces().stream()
            .filter(parent -> sealed.asElement().equals(types.asElement(parent)))
            .flatMap(parent -> ((DeclaredType) parent).getTypeArguments().stream())
            .map(
                argument ->
                    argument.getKind() == TypeKind.TYPEVAR
                        ? ((TypeVariable) argument).asElement()
                        : (Element) subtype)
            .toList();
    List<TypeMirror> arguments = new ArrayList<>();
    for (Element parameter : subtype.getTypeParameters()) {
      int position = passedUp.indexOf(parameter);
      if (position < 0) {
        return Optional.empty();
      }
      arguments.add(sealed.getTypeArguments().get(position));
    }
    return Optional.of(types.getDeclaredType(subtype, arguments.toArray(TypeMirror[]::new)));
  }
}
