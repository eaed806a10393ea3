package dev.pmr4j.processor.check;

import com.palantir.javapoet.ClassName;
import dev.pmr4j.processor.model.AbstractType;
import dev.pmr4j.processor.model.AnnotatedType;
import dev.pmr4j.processor.model.Api;
import dev.pmr4j.processor.model.Declaration;
import dev.pmr4j.processor.model.FlatRecord;
import dev.pmr4j.processor.model.HandWrittenClass;
import dev.pmr4j.processor.model.Mirrors;
import dev.pmr4j.processor.model.SealedRecords;
import dev.pmr4j.processor.model.UnsupportedType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.util.Elements;

/** Runs every check that needs no method body, over one compilation. */
public final class DeclarationChecks {
  private final Elements elements;

  /** For each generated name, a description of the first declaration that asked for it. */
  private final Map<ClassName, String> claims = new HashMap<>();

  /** Creates the checks for one compilation. */
  public DeclarationChecks(Elements elements) {
    this.elements = elements;
  }

  /** {@return the faults of an annotated type}; asking again gives the same answer. */
  public List<Finding> check(AnnotatedType type) {
    List<Finding> findings =
        new ArrayList<>(
            switch (type) {
              case HandWrittenClass written -> ConstructorChecks.check(written);
              case AbstractType generated -> MemberChecks.check(generated);
              case FlatRecord record -> RecordChecks.check(record);
              case SealedRecords sealed -> RecordChecks.check(sealed);
              case UnsupportedType unsupported -> List.of(explain(unsupported));
            });
    if (!(type instanceof UnsupportedType)) {
      nameClash(type.declaration()).ifPresent(findings::add);
    }
    return findings;
  }

  /** {@return the {@code AllocatorArg} marks in a type that nothing would act on} */
  public List<Finding> strayMarks(Element type) {
    boolean annotated = Mirrors.isAnnotated(type, Api.USES_ALLOCATOR);
    if (annotated && type.getKind() != ElementKind.RECORD) {
      return List.of();
    }
    return type.getEnclosedElements().stream()
        .filter(
            m ->
                m.getKind() == ElementKind.CONSTRUCTOR
                    || (!annotated && m.getKind() == ElementKind.METHOD))
        .flatMap(member -> ((ExecutableElement) member).getParameters().stream())
        .filter(parameter -> Mirrors.isAnnotated(parameter, Api.ALLOCATOR_ARG))
        .map(parameter -> annotated ? markInRecord(type, parameter) : unannotated(type, parameter))
        .toList();
  }

  private static Finding markInRecord(Element type, Element parameter) {
    return new Finding(
        Tag.UNSUPPORTED_DECLARATION,
        parameter,
        "Record %s is stored flat by its container and takes no allocator. Remove '%s', or write a class."
            .formatted(type.getSimpleName(), parameter.getSimpleName()));
  }

  private static Finding unannotated(Element type, Element parameter) {
    return new Finding(
        Tag.MISSING_USES_ALLOCATOR,
        parameter,
        "'%s' is marked @AllocatorArg, but nothing checks it. Annotate %s with @UsesAllocator."
            .formatted(parameter.getSimpleName(), type.getSimpleName()));
  }

  private static Finding explain(UnsupportedType type) {
    Declaration declaration = type.declaration();
    return new Finding(
        Tag.UNSUPPORTED_DECLARATION,
        declaration.blame(declaration.origin()),
        declaration.describe() + " " + type.reason());
  }

  private Optional<Finding> nameClash(Declaration declaration) {
    ClassName name = declaration.traitsName();
    String claimant =
        declaration.element().getQualifiedName()
            + (declaration.isExternal() ? ", as declared on " + declaration.origin() : "")
            + (declaration.reach().isPresent() ? ", as part of " + declaration.origin() : "");
    String first = claims.computeIfAbsent(name, _ -> claimant);
    if (!first.equals(claimant)) {
      return Optional.of(clash(declaration, "the traits of " + first));
    }
    // Earlier output, which an incremental build leaves on the class path, is simply replaced.
    return Mirrors.lookUp(name.canonicalName(), declaration.origin(), elements)
        .filter(type -> Mirrors.typeElement(type.asType()).isPresent())
        .filter(type -> !Mirrors.isAnnotated(type, Api.GENERATED))
        .map(_ -> clash(declaration, "an existing type"));
  }

  private static Finding clash(Declaration declaration, String holder) {
    return new Finding(
        Tag.NAME_CLASH,
        declaration.origin(),
        "%s needs the name %s for its generated traits, but that is the name of %s. Rename one of them."
            .formatted(
                declaration.element().getSimpleName(),
                declaration.traitsName().simpleName(),
                holder));
  }
}
