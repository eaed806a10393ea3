package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import dev.pmr4j.processor.model.StoredType.Unsupported;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private static final ClassName OPTIONAL = ClassName.get(Optional.class);

  private final Declaration owner;
  private final ReachedRecords reached;
  private final Elements elements;
  private final Mappings mappings;
  private final TypeArguments arguments;

  StoredTypeReader(Declaration owner, ReachedRecords reached, Elements elements, Types types) {
    this.owner = owner;
    this.reached = reached;
    this.elements = elements;
    arguments = new TypeArguments(types);
    mappings = new Mappings(owner, types);
  }

  /** {@return how to store a type argument}, which may hold null if it is annotated so. */
  StoredType readArgument(TypeMirror type) {
    StoredType stored = read(type);
    // A JSON reader puts nulls in its maps and lists, and nobody says so of an Object.
    boolean nullable =
        (stored instanceof StoredType.Value && Mirrors.is(type, ClassName.OBJECT))
            || type.getAnnotationMirrors().stream()
                .anyMatch(
                    a ->
                        a.getAnnotationType()
                            .asElement()
                            .getSimpleName()
                            .contentEquals("Nullable"));
    return nullable ? new StoredType.NullOr(stored) : stored;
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
      case ARRAY -> array((ArrayType) type);
      case WILDCARD -> new Unsupported(type, "is a wildcard. Name the exact type to store.");
      case ERROR -> new Unsupported(type, "cannot be found. Put its jar on the class path.");
      default -> new Unsupported(type, "cannot be stored.");
    };
  }

  private StoredType array(ArrayType type) {
    TypeMirror element = type.getComponentType();
    return element.getKind().isPrimitive()
        ? new StoredType.Value(type)
        : new StoredType.ArrayOf(type, read(element));
  }

  private StoredType declared(DeclaredType type) {
    TypeElement element = (TypeElement) type.asElement();
    Optional<StoredType> value = JdkValues.find(type);
    Optional<Family> family = Family.of(type);
    boolean isOptional = Mirrors.is(type, OPTIONAL);
    boolean isAnnotated = Mirrors.isAnnotated(element, Api.USES_ALLOCATOR);
    if (!canName(element)) {
      return new Unsupported(type, Remedies.hiddenFrom(owner));
    } else if (Signatures.isRaw(type)) {
      return new Unsupported(type, "is a raw type. Give its type arguments.");
    } else if (value.isPresent()) {
      return value.get();
    } else if (element.getKind() == ElementKind.ENUM) {
      return new StoredType.Value(type);
    } else if (family.isEmpty() && !isOptional && !AnnotatedTypeReader.isRecordForm(element)) {
      return isAnnotated
          ? byReference(type, element)
          : new Unsupported(type, Remedies.unknown(element));
    } else if (TypeArguments.hasWildcard(type)) {
      return widened(type);
    } else if (family.isPresent()) {
      return collection(type, family.get());
    } else if (isOptional) {
      return new StoredType.OptionalOf(read(type.getTypeArguments().getFirst()));
    }
    return isAnnotated || element.getKind() == ElementKind.RECORD
        ? new StoredType.Flat(
            element, reached.traitsName(element), flatArguments(type, isAnnotated))
        : variants(type);
  }

  private StoredType widened(DeclaredType type) {
    Optional<DeclaredType> exact = arguments.withoutWildcards(type);
    return exact.isPresent()
        ? new StoredType.Widened(type, exact.get(), read(exact.get()))
        : new Unsupported(type, Remedies.UNBOUNDED);
  }

  /** The compiler has already checked the exports of what the annotated type itself mentions. */
  private boolean canName(TypeElement type) {
    return Mirrors.isAccessible(type, owner.packageName())
        && (owner.reach().isEmpty() || Mirrors.isExported(type, owner.origin(), elements));
  }

  private StoredType collection(DeclaredType type, Family family) {
    List<StoredType> parts = new ArrayList<>(readArguments(type));
    if (family.isPlain()) {
      return new StoredType.Nested(family, List.copyOf(parts));
    }
    TypeMirror first = type.getTypeArguments().getFirst();
    if (family.isSorted() && hasNoOrder(first)) {
      return new Unsupported(type, Remedies.UNORDERED);
    }
    if (family.refusesNull()) {
      parts.set(0, read(first));
    }
    return new StoredType.Adapted(type, family, List.copyOf(parts));
  }

  private static boolean hasNoOrder(TypeMirror key) {
    return key.getKind() == TypeKind.ARRAY
        || Mirrors.typeElement(key).filter(e -> !Mirrors.inherits(e, COMPARABLE)).isPresent();
  }

  private List<StoredType> readArguments(DeclaredType type) {
    return type.getTypeArguments().stream().map(this::readArgument).toList();
  }

  private List<StoredType> flatArguments(DeclaredType type, boolean isAnnotated) {
    List<StoredType> stored = new ArrayList<>();
    for (TypeMirror argument : type.getTypeArguments()) {
      StoredType own = readArgument(argument);
      // An annotated record's traits stay equal to those that a user would write, if one could.
      boolean isLabel =
          PhantomParameters.isPhantom((TypeElement) type.asElement(), stored.size())
              && canWrite(argument)
              && !(isAnnotated && own.parts().allMatch(StoredTypeReader::hasOwnTraits));
      stored.add(isLabel ? new StoredType.OnlyNull(argument) : own);
    }
    return List.copyOf(stored);
  }

  private boolean canWrite(TypeMirror type) {
    return Signatures.parts(type)
        .allMatch(
            part ->
                !Signatures.isMissing(part)
                    && !Signatures.isRaw(part)
                    && Mirrors.typeElement(part).map(this::canName).orElse(true));
  }

  private static boolean hasOwnTraits(StoredType part) {
    return part instanceof StoredType.Flat flat
        ? Mirrors.isAnnotated(flat.element(), Api.USES_ALLOCATOR)
        : !(part instanceof Unsupported);
  }

  private StoredType byReference(DeclaredType type, TypeElement element) {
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

  static boolean isSealedInterface(TypeElement element) {
    return element.getKind() == ElementKind.INTERFACE
        && element.getModifiers().contains(Modifier.SEALED);
  }

  /** {@return a sealed interface as the cases at the leaves of its hierarchy} */
  StoredType variants(DeclaredType type) {
    Map<Object, StoredType> cases = new LinkedHashMap<>();
    addCases(type, cases);
    return new StoredType.Variants(type, List.copyOf(cases.values()));
  }

  /** The cases are keyed by their declarations, since one may be permitted along several paths. */
  private void addCases(DeclaredType sealed, Map<Object, StoredType> cases) {
    for (TypeMirror permitted : ((TypeElement) sealed.asElement()).getPermittedSubclasses()) {
      if (Signatures.isMissing(permitted)) {
        cases.put(permitted, builtIn(permitted));
        continue;
      }
      TypeElement subtype = (TypeElement) ((DeclaredType) permitted).asElement();
      Optional<DeclaredType> variant = arguments.asCaseOf(sealed, subtype);
      if (variant.isEmpty()) {
        cases.put(subtype, new Unsupported(permitted, Remedies.UNFIXED_PARAMETER));
      } else if (isSealedInterface(subtype) && mappings.find(variant.get()).isEmpty()) {
        addCases(variant.get(), cases);
      } else {
        cases.putIfAbsent(subtype, readCase(variant.get(), subtype));
      }
    }
  }

  private StoredType readCase(DeclaredType type, TypeElement element) {
    Optional<StoredType> custom = mappings.find(type);
    if (custom.isPresent()) {
      return custom.get();
    } else if (!Mirrors.isAccessible(element, owner.packageName())
        || !Mirrors.isExported(element, owner.origin(), elements)) {
      return new Unsupported(type, Remedies.HIDDEN_CASE);
    }
    return element.getKind() == ElementKind.RECORD || element.getKind() == ElementKind.ENUM
        ? declared(type)
        : new Unsupported(type, Remedies.NOT_A_CASE);
  }
}
