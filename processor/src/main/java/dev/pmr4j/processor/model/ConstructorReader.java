package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import dev.pmr4j.processor.model.Constructor.Conversion;
import java.lang.foreign.SegmentAllocator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/** Reads the constructors of one class. */
final class ConstructorReader {
  private static final ClassName SEGMENT_ALLOCATOR = ClassName.get(SegmentAllocator.class);
  private static final List<ClassName> UNCHECKED =
      List.of(ClassName.get(RuntimeException.class), ClassName.get(Error.class));

  private final Declaration declaration;
  private final Types types;

  ConstructorReader(Declaration declaration, Types types) {
    this.declaration = declaration;
    this.types = types;
  }

  /** The constructors of a type that have a parameter marked {@code AllocatorArg}. */
  static List<ExecutableElement> marked(TypeElement type) {
    return ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
        .filter(c -> c.getParameters().stream().anyMatch(ConstructorReader::isMarked))
        .toList();
  }

  private static boolean isMarked(Element parameter) {
    return Mirrors.isAnnotated(parameter, Api.ALLOCATOR_ARG);
  }

  HandWrittenClass read() {
    Stream<Constructor> constructors =
        ElementFilter.constructorsIn(declaration.element().getEnclosedElements()).stream()
            .map(this::read);
    if (declaration.isExternal()) {
      // Nobody can mend an external constructor, so one that does not fit is passed over.
      constructors = constructors.filter(this::fits);
    }
    return new HandWrittenClass(declaration, constructors.toList());
  }

  private boolean fits(Constructor constructor) {
    int count = constructor.element().getParameters().size();
    return constructor.isUsable()
        && declaration.allocator().position().allows(constructor.allocatorIndex(), count)
        && Signatures.mentionedBy(constructor.element()).noneMatch(Signatures::isMissing);
  }

  private Constructor read(ExecutableElement element) {
    List<VariableElement> parameters = List.copyOf(element.getParameters());
    List<VariableElement> allocators = parameters.stream().filter(this::asksForAllocator).toList();
    List<TypeMirror> arguments =
        parameters.stream().filter(p -> !allocators.contains(p)).map(Element::asType).toList();
    return new Constructor(
        element,
        allocators,
        allocators.stream().findFirst().flatMap(parameter -> conversionTo(parameter.asType())),
        arguments.stream().map(type -> Signatures.erasedName(type, types)).toList(),
        arguments.size() == 1 && takesOwnType(arguments.getFirst()),
        Mirrors.isAccessible(element, declaration.packageName())
            && Signatures.inaccessible(element, declaration.packageName()).isEmpty(),
        checkedException(element));
  }

  private boolean asksForAllocator(VariableElement parameter) {
    return declaration.isExternal()
        ? conversionTo(parameter.asType())
            // Unmarked, a mere supertype such as AutoCloseable says nothing of allocation.
            .filter(
                c -> c != Conversion.SUPERTYPE || Mirrors.is(parameter.asType(), SEGMENT_ALLOCATOR))
            .isPresent()
        : isMarked(parameter);
  }

  private Optional<Conversion> conversionTo(TypeMirror parameter) {
    TypeMirror allocator = declaration.allocator().type();
    if (Mirrors.typeElement(parameter).isEmpty() || Mirrors.is(parameter, ClassName.OBJECT)) {
      return Optional.empty();
    }
    if (types.isSameType(types.erasure(parameter), types.erasure(allocator))) {
      return Optional.of(Conversion.NONE);
    }
    if (declaration.allocator().isForeign()) {
      return Optional.of(Conversion.SUPERTYPE).filter(_ -> types.isSubtype(allocator, parameter));
    }
    if (Mirrors.is(parameter, Api.MEMORY_RESOURCE)) {
      return Optional.of(Conversion.RESOURCE);
    }
    return Optional.of(Conversion.SEGMENT_ALLOCATOR)
        .filter(_ -> Mirrors.is(parameter, SEGMENT_ALLOCATOR));
  }

  private boolean takesOwnType(TypeMirror parameter) {
    TypeMirror own = declaration.element().asType();
    return Mirrors.is(parameter, declaration.className()) && types.isSubtype(own, parameter);
  }

  private Optional<TypeMirror> checkedException(ExecutableElement constructor) {
    return constructor.getThrownTypes().stream()
        .filter(thrown -> isChecked(thrown, types))
        .map(TypeMirror.class::cast)
        .reduce(this::commonSuperclass);
  }

  static boolean throwsChecked(ExecutableElement executable, Types types) {
    return executable.getThrownTypes().stream().anyMatch(thrown -> isChecked(thrown, types));
  }

  private static boolean isChecked(TypeMirror thrown, Types types) {
    return Mirrors.typeElement(types.erasure(thrown))
        .filter(type -> UNCHECKED.stream().noneMatch(root -> Mirrors.inherits(type, root)))
        .isPresent();
  }

  private TypeMirror commonSuperclass(TypeMirror first, TypeMirror second) {
    if (types.isSubtype(first, second)) {
      return second;
    }
    if (types.isSubtype(second, first)) {
      return first;
    }
    return Mirrors.typeElement(types.erasure(first)).stream()
        .flatMap(Mirrors::hierarchy)
        .filter(candidate -> Mirrors.isAccessible(candidate, declaration.packageName()))
        .map(Element::asType)
        .filter(candidate -> types.isSubtype(second, candidate))
        .findFirst()
        .orElse(first);
  }
}
