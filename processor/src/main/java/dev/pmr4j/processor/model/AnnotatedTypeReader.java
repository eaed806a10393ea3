package dev.pmr4j.processor.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Decides which form an annotated type has, and reads it into the model. */
public final class AnnotatedTypeReader {
  private final Elements elements;
  private final Types types;
  private final RecordReader records;
  private final BlankConstruction blanks;

  /** Creates a reader for one round. */
  public AnnotatedTypeReader(Elements elements, Types types) {
    this.elements = elements;
    this.types = types;
    records = new RecordReader(elements, types);
    blanks = new BlankConstruction(types);
  }

  /**
   * Reads what the annotations on a type or package declare.
   *
   * @param origin the annotated element
   * @return the types, and the records with no annotation that they lead to; empty while one of
   *     them mentions a type that the compiler cannot find, which another round may yet generate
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
      Dependencies dependencies =
          request.isExternal()
              ? Dependencies.ofExternal(type, allocator.get())
              : Dependencies.of(
                  type,
                  allocator.get(),
                  Mirrors.classFile(type, elements).isPresent(),
                  types,
                  blanks);
      if (dependencies.isIncomplete()) {
        return Optional.empty();
      }
      List<String> lints = dependencies.lints(origin, elements);
      Declaration declaration =
          new Declaration(type, origin, request.isExternal(), allocator.get(), lints);
      Optional<List<AnnotatedType>> family = readWithRecords(declaration);
      if (family.isEmpty()) {
        return Optional.empty();
      }
      result.addAll(family.get());
    }
    return Optional.of(List.copyOf(result));
  }

  /** Reads a type, then the records with no annotation that it leads to. */
  private Optional<List<AnnotatedType>> readWithRecords(Declaration root) {
    var reached = new ReachedRecords(root);
    List<AnnotatedType> family = new ArrayList<>(List.of(read(root, reached)));
    reached.follow(family.getLast());
    for (var next = reached.next(); next.isPresent(); next = reached.next()) {
      TypeElement record = next.get().record();
      var dependencies = Dependencies.ofReached(record, root);
      // No later round supplies what a jar lacks, and the compiler would not report it.
      if (dependencies.isIncomplete() && Mirrors.classFile(record, elements).isEmpty()) {
        return Optional.empty();
      }
      List<String> lints = dependencies.lints(root.origin(), elements);
      var reach = Optional.of(next.get().reach());
      family.add(
          read(
              new Declaration(record, root.origin(), false, root.allocator(), lints, reach),
              reached));
      reached.follow(family.getLast());
    }
    return Optional.of(family);
  }

  private AnnotatedType read(Declaration declaration, ReachedRecords reached) {
    Optional<String> obstacle = obstacle(declaration);
    if (obstacle.isPresent()) {
      return new UnsupportedType(declaration, obstacle.get());
    }
    var storedTypes = new StoredTypeReader(declaration, reached, elements, types);
    if (!declaration.isExternal() && isRecordForm(declaration.element())) {
      return records.read(declaration, storedTypes);
    }
    // A base class for another library's allocator can only have meant to mark a constructor.
    boolean isForeignBase =
        declaration.allocator().isForeign() && declaration.element().getKind().isClass();
    return AbstractTypeReader.isAbstractForm(declaration.element()) && !isForeignBase
        ? new AbstractTypeReader(declaration, storedTypes, types, blanks).read()
        : new ConstructorReader(declaration, types).read();
  }

  static boolean isRecordForm(TypeElement type) {
    return type.getKind() == ElementKind.RECORD || StoredTypeReader.isSealedInterface(type);
  }

  private AnnotatedType notAClass(Request request, TypeMirror subject, AllocatorSpec allocator) {
    TypeElement annotation = (TypeElement) request.annotation().getAnnotationType().asElement();
    return new UnsupportedType(
        new Declaration(annotation, request.origin(), true, allocator, List.of()),
        "names " + subject + ", which has no constructors. Name a class.");
  }

  /** What rules out every form, if anything does. */
  private Optional<String> obstacle(Declaration declaration) {
    TypeElement type = declaration.element();
    if (type.getKind() == ElementKind.ENUM || type.getKind() == ElementKind.ANNOTATION_TYPE) {
      return Optional.of(
          type.getKind() == ElementKind.ENUM
              ? "is an enum, whose constants own nothing. Remove the annotation: an enum can be"
                  + " stored without it."
              : "is an annotation type. Annotate a class, an interface or a record.");
    }
    if (Mirrors.isInCompactFile(type, elements)) {
      return Optional.of(
          "is in a compact source file, so generated code cannot name it. Move it to a file of its"
              + " own, or declare the file's class.");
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
