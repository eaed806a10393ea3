package dev.pmr4j.processor.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Decides which form an annotated type has, and reads it into the model. */
public final class AnnotatedTypeReader {
  private final Elements elements;
  private final Types types;
  private final RecordReader records;

  /** Creates a reader for one compilation. */
  public AnnotatedTypeReader(Elements elements, Types types) {
    this.elements = elements;
    this.types = types;
    records = new RecordReader(elements, types);
  }

  /**
   * Reads what the annotations on a type or package declare.
   *
   * @param origin the annotated element
   * @return the types; empty while one of them mentions a type that the compiler cannot find, which
   *     another round may yet generate
   */
  public Optional<List<AnnotatedType>> read(Element origin) {
    List<AnnotatedType> result = new ArrayList<>();
    for (Request request : Request.on(origin)) {
      Optional<TypeMirror> subject = request.subject();
      Optional<AllocatorSpec> allocator = request.allocator(elements);
      if (subject.isEmpty() || allocator.isEmpty()) {
        return Optional.empty();
      }
      Optional<TypeElement> named = Mirrors.typeElement(subject.get());
      if (named.isEmpty()) {
        result.add(notAClass(request, subject.get(), allocator.get()));
        continue;
      }
      TypeElement type = named.get();
      List<Element> used = usedByGeneratedCode(type, request.isExternal());
      if (!request.isExternal() && isIncomplete(type, used)) {
        return Optional.empty();
      }
      Mirrors.typeElement(allocator.get().type()).ifPresent(used::add);
      List<String> lints = List.copyOf(Signatures.lints(used, elements));
      Declaration declaration =
          new Declaration(type, origin, request.isExternal(), allocator.get(), lints);
      result.add(read(declaration));
    }
    return Optional.of(List.copyOf(result));
  }

  private AnnotatedType read(Declaration declaration) {
    Optional<String> obstacle = obstacle(declaration);
    if (obstacle.isPresent()) {
      return new UnsupportedType(declaration, obstacle.get());
    }
    if (!declaration.isExternal() && isRecordForm(declaration.element())) {
      return records.read(declaration);
    }
    return new ConstructorReader(declaration, types).read();
  }

  private static boolean isRecordForm(TypeElement type) {
    return type.getKind() == ElementKind.RECORD || StoredTypeReader.isSealedInterface(type);
  }

  private AnnotatedType notAClass(Request request, TypeMirror subject, AllocatorSpec allocator) {
    TypeElement annotation = (TypeElement) request.annotation().getAnnotationType().asElement();
    return new UnsupportedType(
        new Declaration(annotation, request.origin(), true, allocator, List.of()),
        "names " + subject + ", which has no constructors. Name a class.");
  }

  /** The type and the members whose signatures generated code repeats. */
  private static List<Element> usedByGeneratedCode(TypeElement type, boolean isExternal) {
    List<Element> used = new ArrayList<>(List.of(type));
    if (isExternal) {
      used.addAll(ElementFilter.constructorsIn(type.getEnclosedElements()));
    } else if (isRecordForm(type)) {
      used.addAll(type.getRecordComponents());
      type.getRecordComponents().stream()
          .flatMap(component -> Stream.ofNullable(component.getAccessor()))
          .forEach(used::add);
      type.getPermittedSubclasses().forEach(t -> Mirrors.typeElement(t).ifPresent(used::add));
    } else {
      used.addAll(ConstructorReader.marked(type));
    }
    return used;
  }

  private static boolean isIncomplete(TypeElement type, List<Element> used) {
    // Only the supertypes themselves matter: their arguments may name the type's own traits.
    Stream<TypeMirror> supertypes =
        Mirrors.hierarchy(type)
            .flatMap(t -> Stream.concat(Stream.of(t.getSuperclass()), t.getInterfaces().stream()));
    return Stream.of(
            isRecordForm(type) ? type.getPermittedSubclasses().stream() : supertypes,
            used.stream().flatMap(Signatures::mentionedBy))
        .flatMap(stream -> stream)
        .anyMatch(Signatures::isMissing);
  }

  /** What rules out every form, if anything does. */
  private static Optional<String> obstacle(Declaration declaration) {
    TypeElement type = declaration.element();
    if (type.getKind() == ElementKind.ENUM || type.getKind() == ElementKind.ANNOTATION_TYPE) {
      return Optional.of(
          type.getKind() == ElementKind.ENUM
              ? "is an enum, whose constants own nothing. Remove the annotation: an enum can be"
                  + " stored without it."
              : "is an annotation type. Annotate a class, an interface or a record.");
    }
    if (!Mirrors.isAccessible(type, declaration.packageName())) {
      return Optional.of(
          "is private or inside a private type, so generated code cannot name it. Make it at least"
              + " package-private.");
    }
    if (type.getKind() == ElementKind.CLASS
        && type.getNestingKind() == NestingKind.MEMBER
        && !type.getModifiers().contains(Modifier.STATIC)) {
      return Optional.of("is an inner class, which needs an enclosing instance. Make it static.");
    }
    if (declaration.allocator().type().getKind() != TypeKind.DECLARED) {
      return Optional.of(
          "names %s as its allocator. Name a class or an interface."
              .formatted(declaration.allocator().type()));
    }
    if (declaration.isExternal()
        && (type.getKind().isInterface() || type.getModifiers().contains(Modifier.ABSTRACT))) {
      return Optional.of("is abstract, so it cannot be constructed. Name a concrete class.");
    }
    if (!declaration.isExternal() && isRecordForm(type) && declaration.allocator().isForeign()) {
      return Optional.of(
          "is stored flat in pmr4j's containers, so it cannot use another allocator type. Remove"
              + " the annotation's value, or write a class.");
    }
    return Signatures.inaccessible(type, declaration.packageName())
        .or(
            () ->
                Mirrors.typeElement(declaration.allocator().type())
                    .filter(named -> !Mirrors.isAccessible(named, declaration.packageName())))
        .map(
            hidden ->
                "depends on %s, which generated code cannot name. Make that at least package-private."
                    .formatted(hidden.getSimpleName()));
  }
}
