package dev.pmr4j.it.release;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.processor.UsesAllocatorProcessor;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Packages depend one way, and the runtime keeps to the JDK's safe methods. */
final class ArchitectureTest {
  private static final JavaClasses RUNTIME = classesBeside(Allocator.class);
  private static final JavaClasses PROCESSOR = classesBeside(UsesAllocatorProcessor.class);

  /** From the bottom up. A package may use those on earlier lines, and no later one. */
  private static final Map<String, Integer> RUNTIME_LAYERS =
      layers(
          "internal.memory",
          "internal.pool",
          "resource",
          ". internal.allocator internal.codec internal.value",
          "internal.deep",
          "internal.element",
          "internal.store",
          "internal.list internal.hash internal.tree internal.text",
          "internal.view",
          "internal.concurrent",
          "container",
          "spi internal.collection internal.record internal.member",
          "internal.format",
          "internal.save internal.restore",
          "snapshot",
          "internal.inspect");

  private static final Map<String, Integer> PROCESSOR_LAYERS =
      Map.of(
          "dev.pmr4j.processor",
          7,
          "dev.pmr4j.processor.check.body",
          6,
          "dev.pmr4j.processor.check.ownership",
          5,
          "dev.pmr4j.processor.check.flow",
          4,
          "dev.pmr4j.processor.check.code",
          3,
          "dev.pmr4j.processor.check",
          2,
          "dev.pmr4j.processor.write",
          2,
          "dev.pmr4j.processor.model",
          1);

  private static final ArchRule SAFE =
      noClasses()
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage("java.lang.reflect..", "sun..", "jdk.internal..")
          .orShould()
          .accessTargetWhere(describe("it is reflective", ArchitectureTest::isReflective))
          .orShould()
          .accessTargetWhere(describe("it is restricted", ArchitectureTest::isRestricted));

  @Test
  void runtimePackagesDependOneWay() {
    assertLayered(RUNTIME, RUNTIME_LAYERS);
  }

  @Test
  void withinALayerOnlyAPublicFaceAndItsHiddenSideUseEachOther() {
    List<String> sideways =
        RUNTIME.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(it -> isInternal(it.getOriginClass()) && isInternal(it.getTargetClass()))
            .filter(
                it ->
                    layer(it.getOriginClass(), RUNTIME_LAYERS)
                        == layer(it.getTargetClass(), RUNTIME_LAYERS))
            .map(
                it ->
                    it.getOriginClass().getPackageName()
                        + " "
                        + it.getTargetClass().getPackageName())
            .filter(pair -> !pair.matches("(.*) \\1"))
            .distinct()
            .toList();
    assertEquals(
        Set.of(
            "dev.pmr4j.internal.codec dev.pmr4j.internal.allocator",
            "dev.pmr4j.internal.value dev.pmr4j.internal.allocator",
            "dev.pmr4j.internal.value dev.pmr4j.internal.codec"),
        Set.copyOf(sideways));
  }

  @Test
  void allocatorAndTypeTraitsNameOnlyTheirHiddenSides() {
    assertEquals(Set.of("Codec", "ValueCodecs"), internalsUsedBy(TypeTraits.class));
    assertEquals(Set.of("Allocators", "Codec"), internalsUsedBy(Allocator.class));
  }

  @Test
  void theSpiHidesNoTypeOfItsOwn() {
    List<String> hidden =
        RUNTIME.stream()
            .filter(type -> type.getPackageName().equals("dev.pmr4j.spi") && type.isTopLevelClass())
            .filter(type -> !type.getModifiers().contains(JavaModifier.PUBLIC))
            .map(JavaClass::getSimpleName)
            .toList();
    assertEquals(List.of("package-info"), hidden);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().startsWith("dev.pmr4j.internal.");
  }

  private static Set<String> internalsUsedBy(Class<?> face) {
    return RUNTIME.get(face).getDirectDependenciesFromSelf().stream()
        .map(Dependency::getTargetClass)
        .filter(ArchitectureTest::isInternal)
        .map(JavaClass::getSimpleName)
        .collect(Collectors.toSet());
  }

  private static Map<String, Integer> layers(String... lines) {
    Map<String, Integer> layers = new HashMap<>();
    for (int i = 0; i < lines.length; i++) {
      for (String name : lines[i].split(" ", -1)) {
        layers.put(name.equals(".") ? "dev.pmr4j" : "dev.pmr4j." + name, i);
      }
    }
    return layers;
  }

  @Test
  void processorPackagesDependOneWay() {
    assertLayered(PROCESSOR, PROCESSOR_LAYERS);
  }

  @Test
  void checkingAndWritingDoNotUseEachOther() {
    assertIndependent("..processor.check..", "..processor.write..");
    assertIndependent("..processor.write..", "..processor.check..");
  }

  @Test
  void theRuntimeUsesNoReflectionUnsafeOrRestrictedMethod() {
    SAFE.check(RUNTIME);
  }

  @Test
  void aDependencyOnAHigherLayerIsNoticed() {
    Map<String, Integer> upsideDown =
        RUNTIME_LAYERS.keySet().stream()
            .collect(Collectors.toMap(name -> name, name -> -RUNTIME_LAYERS.get(name)));
    assertThrows(AssertionError.class, () -> assertLayered(RUNTIME, upsideDown));
  }

  @ParameterizedTest
  @ValueSource(classes = {Reflects.class, LoadsByName.class, LooksUp.class, Reinterprets.class})
  void anUnsafeClassIsNoticed(Class<?> offender) {
    JavaClasses classes = new ClassFileImporter().importClasses(offender);
    assertTrue(SAFE.evaluate(classes).hasViolation());
  }

  private static void assertLayered(JavaClasses classes, Map<String, Integer> layers) {
    Set<String> packages = new TreeSet<>();
    classes.forEach(type -> packages.add(type.getPackageName()));
    assertEquals(new TreeSet<>(layers.keySet()), packages, "Give every package a layer");

    List<String> upward =
        classes.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(it -> layer(it.getTargetClass(), layers) > layer(it.getOriginClass(), layers))
            .map(Dependency::getDescription)
            .toList();
    assertEquals(List.of(), upward);
  }

  private static int layer(JavaClass type, Map<String, Integer> layers) {
    return layers.getOrDefault(type.getPackageName(), Integer.MIN_VALUE);
  }

  private static void assertIndependent(String origin, String target) {
    noClasses()
        .that()
        .resideInAPackage(origin)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(target)
        .check(PROCESSOR);
  }

  private static boolean isReflective(JavaAccess<?> access) {
    JavaClass owner = access.getTargetOwner();
    return owner.isEquivalentTo(MethodHandles.Lookup.class)
        || (owner.isEquivalentTo(Class.class) && access.getName().matches("forName|newInstance"))
        || (owner.isAssignableTo(ClassLoader.class) && access.getName().equals("loadClass"));
  }

  private static boolean isRestricted(JavaAccess<?> access) {
    return access.getTarget().isAnnotatedWith("jdk.internal.javac.Restricted");
  }

  private static JavaClasses classesBeside(Class<?> type) {
    Path location = Checkout.locationOf(type);
    if (Files.isDirectory(location)) {
      return new ClassFileImporter().importPath(location);
    }
    try (var jar = new JarFile(location.toFile())) {
      return new ClassFileImporter().importJar(jar);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  interface Reflects {
    static Object peek(Object object) throws ReflectiveOperationException {
      return object.getClass().getDeclaredField("value").get(object);
    }
  }

  interface LoadsByName {
    static Object load(String name) throws ReflectiveOperationException {
      return Class.forName(name);
    }
  }

  interface LooksUp {
    static Object find(Class<?> type) throws ReflectiveOperationException {
      return MethodHandles.lookup().findVarHandle(type, "value", int.class);
    }
  }

  interface Reinterprets {
    @SuppressWarnings("restricted") // It is here to be found.
    static BiFunction<MemorySegment, Long, MemorySegment> resizer() {
      return MemorySegment::reinterpret;
    }
  }
}
