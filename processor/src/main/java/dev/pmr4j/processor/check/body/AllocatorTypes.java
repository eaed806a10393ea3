package dev.pmr4j.processor.check.body;

import com.sun.source.tree.Tree;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Hierarchy;
import dev.pmr4j.processor.check.code.Kinds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Classifies the types of one compilation, from source or from a jar. It goes by qualified name, as
 * the processor does not depend on the runtime. A null type, such as a primitive's, is none of the
 * kinds asked about.
 */
final class AllocatorTypes {
  private final Hierarchy hierarchy;
  private final Kinds kinds;
  private final Map<TypeElement, Optional<Family>> declaredFamilies = new HashMap<>();
  private final Map<TypeElement, Optional<Family>> families = new HashMap<>();
  private final Map<TypeElement, Boolean> involved = new HashMap<>();
  private final Map<TypeElement, Family> externals = new HashMap<>();
  private final Set<Element> searchedPackages = new HashSet<>();

  AllocatorTypes(Hierarchy hierarchy, Kinds kinds) {
    this.kinds = kinds;
    this.hierarchy = hierarchy;
  }

  /** Learns the {@code UsesAllocator.External} declarations of a file and of its package. */
  void readExternalDeclarations(Attribution file) {
    Element pack = file.elementOf(file.unit());
    if (pack != null && searchedPackages.add(pack)) {
      pack.getAnnotationMirrors().forEach(this::readExternal);
    }
    for (Tree declaration : file.unit().getTypeDecls()) {
      if (file.elementOf(declaration) instanceof TypeElement type) {
        readExternalDeclarations(type);
      }
    }
  }

  private void readExternalDeclarations(TypeElement type) {
    type.getAnnotationMirrors().forEach(this::readExternal);
    ElementFilter.typesIn(type.getEnclosedElements()).forEach(this::readExternalDeclarations);
  }

  private void readExternal(AnnotationMirror annotation) {
    String name = nameOf(annotation);
    if (!name.startsWith(Library.EXTERNAL)) {
      return;
    }
    Object value = valueOf(annotation, "value");
    if (value instanceof List<?> repeated) {
      for (Object item : repeated) {
        if (((AnnotationValue) item).getValue() instanceof AnnotationMirror nested) {
          readExternal(nested);
        }
      }
    } else if (value instanceof DeclaredType type
        && type.asElement() instanceof TypeElement external) {
      externals.put(external, familyNamedBy(annotation, "allocator"));
      families.clear();
      involved.clear();
    }
  }

  /** Whether a type is allocator-aware, or one of the library's allocators or resources. */
  boolean involvesLibrary(@Nullable TypeElement type) {
    if (type == null) {
      return false;
    }
    Boolean known = involved.get(type);
    if (known == null) {
      known =
          externals.containsKey(type)
              || (!isJdk(type)
                  && (isAware(type)
                      || isA(type, Library.ALLOCATOR)
                      || isA(type, Library.MEMORY_RESOURCE)));
      involved.put(type, known);
    }
    return known;
  }

  /** Whether instances own memory in an allocator. A record does not: it is a heap value. */
  boolean isAware(@Nullable TypeElement type) {
    return familyOf(type) != null;
  }

  /** The allocator type of an allocator-aware type, which it may inherit. */
  @Nullable Family familyOf(@Nullable TypeElement type) {
    return type == null ? null : remember(families, type, this::findFamily);
  }

  private @Nullable Family findFamily(TypeElement type) {
    Family family = externals.getOrDefault(type, declaredFamily(type));
    if (family != null || isJdk(type)) {
      return family;
    }
    for (TypeElement supertype : Hierarchy.supertypesOf(type)) {
      Family inherited = familyOf(supertype);
      if (inherited != null) {
        return inherited;
      }
    }
    return isNamed(type, Library.ALLOCATOR_AWARE) ? Family.PMR : null;
  }

  /** The allocator type that a class's own annotation names. */
  @Nullable Family declaredFamily(TypeElement type) {
    return remember(declaredFamilies, type, this::readFamily);
  }

  private @Nullable Family readFamily(TypeElement type) {
    boolean flat =
        type.getKind() == ElementKind.RECORD
            || (type.getKind().isInterface() && type.getModifiers().contains(Modifier.SEALED));
    AnnotationMirror annotation = flat ? null : annotation(type, Library.USES_ALLOCATOR);
    return annotation == null ? null : familyNamedBy(annotation, "value");
  }

  private Family familyNamedBy(AnnotationMirror annotation, String key) {
    TypeElement allocator =
        valueOf(annotation, key) instanceof TypeMirror type ? Attribution.classOf(type) : null;
    return familyOfAllocator(allocator);
  }

  /** The family whose allocators have this type. */
  Family familyOfAllocator(@Nullable TypeElement allocator) {
    return allocator == null
            || isA(allocator, Library.ALLOCATOR)
            || isA(allocator, Library.MEMORY_RESOURCE)
        ? Family.PMR
        : new Family(allocator.getQualifiedName().toString(), hierarchy.ancestorsOf(allocator));
  }

  boolean isAllocator(@Nullable TypeElement type, Family family) {
    return isA(type, family.name())
        || (family.equals(Family.PMR) && isA(type, Library.SEGMENT_ALLOCATOR));
  }

  boolean isCloseable(@Nullable TypeElement type) {
    return isA(type, AutoCloseable.class.getName());
  }

  boolean isCounted(@Nullable TypeElement type) {
    return kinds.isCounted(type);
  }

  boolean isCollection(@Nullable TypeElement type) {
    return isA(type, "java.util.Collection") || isA(type, "java.util.Map");
  }

  /** Whether a type is one of the library's containers, which copy what is added to them. */
  boolean isContainer(@Nullable TypeElement type) {
    return type != null && isIn(type, Library.CONTAINER_PACKAGE) && isAware(type);
  }

  /** The positions at which a method takes an allocator; only the marked one, if there is one. */
  List<Integer> allocatorParameters(ExecutableElement method, Family family) {
    List<Integer> positions = new ArrayList<>();
    List<? extends VariableElement> parameters = method.getParameters();
    for (int i = 0; i < parameters.size(); i++) {
      if (isMarked(parameters.get(i))) {
        return List.of(i);
      }
      TypeElement type = Attribution.classOf(parameters.get(i).asType());
      if (isAllocator(type, family)) {
        positions.add(i);
      }
    }
    return positions;
  }

  /** The other forms of a method or constructor that take an allocator. */
  List<ExecutableElement> allocatorOverloads(ExecutableElement method, Family family) {
    return Attribution.ownerOf(method).getEnclosedElements().stream()
        .filter(other -> other.getKind() == method.getKind() && !other.equals(method))
        .filter(other -> other.getSimpleName().equals(method.getSimpleName()))
        .map(ExecutableElement.class::cast)
        .filter(other -> !allocatorParameters(other, family).isEmpty())
        .toList();
  }

  boolean isA(@Nullable TypeElement type, String qualifiedName) {
    return hierarchy.isA(type, qualifiedName);
  }

  static boolean isAnnotated(@Nullable TypeElement type) {
    return type != null && annotation(type, Library.USES_ALLOCATOR) != null;
  }

  static boolean isMarked(VariableElement parameter) {
    return annotation(parameter, Library.ALLOCATOR_ARG) != null;
  }

  static boolean isNamed(@Nullable TypeElement type, String qualifiedName) {
    return type != null && type.getQualifiedName().contentEquals(qualifiedName);
  }

  static boolean isJdk(TypeElement type) {
    return isIn(type, "java");
  }

  static boolean isIn(TypeElement type, String packageName) {
    return type.getQualifiedName().toString().startsWith(packageName + ".");
  }

  private static @Nullable Family remember(
      Map<TypeElement, Optional<Family>> cache,
      TypeElement type,
      Function<TypeElement, @Nullable Family> find) {
    Optional<Family> family = cache.get(type);
    if (family == null) {
      cache.put(type, Optional.empty()); // First, so that cyclic inheritance ends.
      family = Optional.ofNullable(find.apply(type));
      cache.put(type, family);
    }
    return family.orElse(null);
  }

  private static @Nullable AnnotationMirror annotation(Element element, String qualifiedName) {
    for (AnnotationMirror annotation : element.getAnnotationMirrors()) {
      if (nameOf(annotation).equals(qualifiedName)) {
        return annotation;
      }
    }
    return null;
  }

  private static String nameOf(AnnotationMirror annotation) {
    TypeElement type = Attribution.classOf(annotation.getAnnotationType());
    return type == null ? "" : type.getQualifiedName().toString();
  }

  private static @Nullable Object valueOf(AnnotationMirror annotation, String key) {
    for (var entry : annotation.getElementValues().entrySet()) {
      if (entry.getKey().getSimpleName().contentEquals(key)) {
        return entry.getValue().getValue();
      }
    }
    return null;
  }
}
