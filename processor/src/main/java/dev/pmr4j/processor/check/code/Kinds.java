package dev.pmr4j.processor.check.code;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Says what the classes of one compilation are to ownership. A null class is none of the kinds. */
public final class Kinds {
  public static final String ALLOCATOR = "dev.pmr4j.Allocator";
  public static final String ROLLBACK = "dev.pmr4j.Rollback";
  public static final String TRAITS = "dev.pmr4j.TypeTraits";
  public static final String ARENA = "java.lang.foreign.Arena";
  private static final String RESOURCE = "dev.pmr4j.resource.MemoryResource";

  private static final List<String> FREE_IN_BULK =
      List.of(
          ARENA,
          "dev.pmr4j.resource.MonotonicResource",
          "dev.pmr4j.resource.PoolResource",
          "dev.pmr4j.resource.ConcurrentPoolResource");

  private static final List<String> CONTAINERS =
      List.of(
          "java.lang.Iterable",
          "java.util.Iterator",
          "java.util.Map",
          "java.util.Map.Entry",
          "java.util.Optional",
          "java.util.concurrent.atomic.AtomicReference",
          "java.util.stream.Stream");

  private static final Set<String> RELEASE_ONLY = Set.of("release");

  private final Hierarchy hierarchy;
  private final Map<TypeElement, Set<String>> endings = new HashMap<>();

  public Kinds(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
  }

  public boolean isA(@Nullable TypeElement type, String name) {
    return hierarchy.isA(type, name);
  }

  public boolean isA(@Nullable TypeElement type, @Nullable TypeElement ancestor) {
    return hierarchy.isA(type, ancestor);
  }

  /** Whether a class has {@code close()} or {@code release()}. */
  public boolean isCloseable(@Nullable TypeElement type) {
    return type != null && !endingsOf(type).isEmpty();
  }

  /** Whether a class has {@code release()} and no {@code close()}. */
  public boolean isCounted(@Nullable TypeElement type) {
    return isCloseable(type) && closerOf(type).equals("release");
  }

  /** The name of the method that ends an instance. */
  public String closerOf(@Nullable TypeElement type) {
    return type != null && endingsOf(type).equals(RELEASE_ONLY) ? "release" : "close";
  }

  private Set<String> endingsOf(TypeElement type) {
    Set<String> names = endings.get(type);
    if (names == null) {
      names = new HashSet<>();
      endings.put(type, names); // First, so that cyclic inheritance ends.
      for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
        if (isCloser(method)) {
          names.add(method.getSimpleName().toString());
        }
      }
      for (TypeElement supertype : Hierarchy.supertypesOf(type)) {
        names.addAll(endingsOf(supertype));
      }
    }
    return names;
  }

  public static boolean isCloser(ExecutableElement method) {
    Name name = method.getSimpleName();
    return (name.contentEquals("close") || name.contentEquals("release"))
        && method.getParameters().isEmpty()
        && !Attribution.isStatic(method)
        && !method.getModifiers().contains(Modifier.PRIVATE)
        && method.getReturnType().getKind() != TypeKind.DECLARED;
  }

  /** Whether a class has a method, without arguments, that makes an instance take its memory. */
  public boolean allocatesOnDemand(@Nullable TypeElement type) {
    return type != null
        && (ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                .anyMatch(
                    method ->
                        method.getParameters().isEmpty()
                            && method.getModifiers().contains(Modifier.PUBLIC)
                            && Conventions.allocates(method.getSimpleName().toString()))
            || Hierarchy.supertypesOf(type).stream().anyMatch(this::allocatesOnDemand));
  }

  public boolean isSegment(@Nullable TypeElement type) {
    return isA(type, "java.lang.foreign.MemorySegment");
  }

  public boolean freesInBulk(@Nullable TypeElement allocator) {
    return FREE_IN_BULK.stream().anyMatch(name -> isA(allocator, name));
  }

  public boolean isLibraryAllocator(@Nullable TypeElement type) {
    return isA(type, ALLOCATOR) || isA(type, RESOURCE);
  }

  /** Whether a class is one of pmr4j's containers, which copy what they are given. */
  public static boolean copies(@Nullable TypeElement type) {
    return type != null && type.getQualifiedName().toString().startsWith("dev.pmr4j.container.");
  }

  /** Whether a class is a collection, or a like holder of references that closes none of them. */
  public boolean isContainer(@Nullable TypeElement type) {
    return CONTAINERS.stream().anyMatch(name -> isA(type, name))
        && (!isCloseable(type) || isJdk(type));
  }

  /** Whether a type is an array or a container whose elements may be closeable. */
  public boolean holdsCloseables(@Nullable TypeMirror type) {
    return elementsOf(type).stream()
        .anyMatch(element -> isCloseable(Attribution.classOf(element)) || holdsCloseables(element));
  }

  /** The class of the elements of an array or a container, or of a map's values. */
  public @Nullable TypeElement elementOf(@Nullable TypeMirror type) {
    List<? extends TypeMirror> elements = elementsOf(type);
    return elements.isEmpty() ? null : Attribution.classOf(elements.getLast());
  }

  private List<? extends TypeMirror> elementsOf(@Nullable TypeMirror type) {
    if (type != null && type.getKind() == TypeKind.ARRAY) {
      return List.of(((ArrayType) type).getComponentType());
    }
    return type != null
            && type.getKind() == TypeKind.DECLARED
            && isContainer(Attribution.classOf(type))
        ? ((DeclaredType) type).getTypeArguments()
        : List.of();
  }

  /** Whether an instance could lead to another object, as a string or a number cannot. */
  public boolean canRefer(@Nullable TypeElement type) {
    return type == null
        || !(type.getKind() == ElementKind.ENUM
            || isA(type, "java.lang.Number")
            || isA(type, "java.lang.Boolean")
            || (isJdk(type) && isA(type, "java.lang.CharSequence")));
  }

  public boolean isUnchecked(@Nullable TypeElement exception) {
    return isA(exception, "java.lang.RuntimeException") || isA(exception, "java.lang.Error");
  }

  public static boolean isJdk(@Nullable TypeElement type) {
    return type != null && type.getQualifiedName().toString().startsWith("java.");
  }
}
