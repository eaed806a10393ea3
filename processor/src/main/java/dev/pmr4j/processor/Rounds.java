package dev.pmr4j.processor;

import com.palantir.javapoet.ClassName;
import dev.pmr4j.processor.check.DeclarationChecks;
import dev.pmr4j.processor.check.Finding;
import dev.pmr4j.processor.check.Severities;
import dev.pmr4j.processor.check.Severity;
import dev.pmr4j.processor.check.Tag;
import dev.pmr4j.processor.model.AnnotatedType;
import dev.pmr4j.processor.model.AnnotatedTypeReader;
import dev.pmr4j.processor.model.Api;
import dev.pmr4j.processor.model.Declaration;
import dev.pmr4j.processor.model.Mirrors;
import dev.pmr4j.processor.model.OtherRecords;
import dev.pmr4j.processor.write.TraitsFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.QualifiedNameable;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/**
 * Carries one compilation through its rounds. Findings are printed only in the last, because an
 * earlier error would end the rounds and so hide the findings of types that are still waiting.
 */
final class Rounds {
  static final Set<String> ANNOTATIONS =
      Stream.of(
              Api.USES_ALLOCATOR,
              Api.EXTERNAL,
              Api.EXTERNALS,
              Api.ALLOCATOR_ARG,
              Api.STORED_WITH,
              Api.FORMER_NAME,
              Api.GENERATED)
          .map(ClassName::canonicalName)
          .collect(Collectors.toUnmodifiableSet());

  private final Elements elements;
  private final Types types;
  private final Messager messager;
  private final Severities severities;

  private final DeclarationChecks checks;
  private final TraitsFiles files;

  private final BlockedTraits blocked = new BlockedTraits();
  private final Set<Origin> waiting = new LinkedHashSet<>();
  private final Set<Origin> faulty = new LinkedHashSet<>();

  Rounds(ProcessingEnvironment environment, Severities severities) {
    this.severities = severities;
    elements = environment.getElementUtils();
    messager = environment.getMessager();
    types = environment.getTypeUtils();
    checks = new DeclarationChecks(elements);
    files = new TraitsFiles(environment.getFiler(), new OtherRecords(elements, types));
  }

  /** Generates what can be generated for a round's new sources and for the types that waited. */
  void generate(Set<? extends Element> roots) {
    List<Element> origins = new ArrayList<>(find(waiting));
    waiting.clear();
    roots.forEach(root -> collect(root, origins));
    // Which of two clashing types is blamed must not depend on the compiler or the order of files.
    origins.sort(
        Comparator.comparing(origin -> ((QualifiedNameable) origin).getQualifiedName().toString()));
    List<AnnotatedType> writable = new ArrayList<>();
    var reader = new AnnotatedTypeReader(elements, types);
    origins.forEach(origin -> check(origin, reader.read(origin), writable));
    blocked.without(writable).forEach(this::write);
  }

  private static void collect(Element element, List<Element> origins) {
    if (element.getKind() == ElementKind.PACKAGE) {
      origins.add(element);
    } else if (element.getKind().isDeclaredType()) {
      origins.add(element);
      ElementFilter.typesIn(element.getEnclosedElements()).forEach(t -> collect(t, origins));
    }
  }

  private void check(
      Element origin, Optional<List<AnnotatedType>> declared, List<AnnotatedType> writable) {
    if (declared.isEmpty()) {
      waiting.add(Origin.of(origin, elements));
    }
    boolean sound = checks.strayMarks(origin).isEmpty();
    for (AnnotatedType type : declared.orElse(List.of())) {
      List<Finding> findings = checks.check(type);
      sound &= findings.isEmpty();
      if (findings.stream().noneMatch(Finding::blocksGeneration)) {
        writable.add(type);
      } else {
        blocked.add(type);
      }
    }
    if (!sound && Mirrors.isInCompactFile(origin, elements)) {
      report(origin, declared); // It could not be found again by name.
    } else if (!sound) {
      faulty.add(Origin.of(origin, elements));
    }
  }

  private void write(AnnotatedType type) {
    Declaration declaration = type.declaration();
    String name = declaration.traitsName().simpleName();
    try {
      files.write(type);
    } catch (FilerException _) {
      print(
          new Finding(
              Tag.NAME_CLASH,
              declaration.origin(),
              name
                  + " is already part of this compilation. Declare its type once, and leave earlier"
                  + " generated sources out of the build's inputs."));
    } catch (IOException e) {
      messager.printError("Cannot write " + name + ": " + e, declaration.origin());
    }
  }

  /** Prints all findings. The compiler itself reports what a waiting type is still missing. */
  void report() {
    var reader = new AnnotatedTypeReader(elements, types);
    find(faulty).forEach(origin -> report(origin, reader.read(origin)));
  }

  private void report(Element origin, Optional<List<AnnotatedType>> declared) {
    // A class file was checked as source, and has lost the suppressions that it had there.
    boolean isSource = Mirrors.classFile(origin, elements).isEmpty();
    Stream.concat(
            checks.strayMarks(origin).stream(),
            declared.orElse(List.of()).stream().flatMap(type -> checks.check(type).stream()))
        .filter(finding -> isSource || finding.blocksGeneration())
        .forEach(this::print);
  }

  private List<Element> find(Set<Origin> origins) {
    return origins.stream().flatMap(origin -> origin.find(elements).stream()).toList();
  }

  private void print(Finding finding) {
    String message = finding.tag().message(finding.text());
    Severity severity = severities.at(finding.tag(), finding.element());
    if (severity != Severity.OFF) {
      messager.printMessage(severity.kind(), message, finding.element());
    }
  }
}
