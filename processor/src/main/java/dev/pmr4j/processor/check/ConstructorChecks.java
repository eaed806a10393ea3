package dev.pmr4j.processor.check;

import dev.pmr4j.processor.model.AllocatorSpec;
import dev.pmr4j.processor.model.Constructor;
import dev.pmr4j.processor.model.Declaration;
import dev.pmr4j.processor.model.HandWrittenClass;
import dev.pmr4j.processor.model.Mirrors;
import dev.pmr4j.processor.model.Signatures;
import dev.pmr4j.processor.model.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;

/** Checks the constructor signatures of a hand-written class. */
final class ConstructorChecks {
  private final HandWrittenClass type;
  private final Declaration declaration;
  private final List<Finding> findings = new ArrayList<>();

  private ConstructorChecks(HandWrittenClass type) {
    this.type = type;
    this.declaration = type.declaration();
  }

  static List<Finding> check(HandWrittenClass type) {
    return new ConstructorChecks(type).run();
  }

  private List<Finding> run() {
    List<Constructor> marked =
        type.constructors().stream().filter(Constructor::takesAllocator).toList();
    marked.stream().map(this::fault).flatMap(Optional::stream).forEach(findings::add);
    if (marked.stream().allMatch(this::isHidden)) {
      findings.add(noAllocatorConstructor(!marked.isEmpty()));
    } else if (!declaration.allocator().isForeign()) {
      // Only containers need the twins, and they supply no allocator of another type.
      checkTwins(marked);
    }
    return findings;
  }

  // The subclasses of an abstract class may be nested in it.
  private boolean isHidden(Constructor constructor) {
    return isPrivate(constructor)
        && !declaration.element().getModifiers().contains(Modifier.ABSTRACT);
  }

  private static boolean isPrivate(Constructor constructor) {
    return constructor.element().getModifiers().contains(Modifier.PRIVATE);
  }

  private Optional<Finding> fault(Constructor constructor) {
    List<VariableElement> marks = constructor.allocatorParameters();
    VariableElement mark = marks.getFirst();
    if (marks.size() > 1) {
      return Optional.of(
          new Finding(
              Tag.DUPLICATE_ALLOCATOR_ARG,
              marks.get(1),
              "Both '%s' and '%s' are marked @AllocatorArg, but an object has one allocator. Keep one mark."
                  .formatted(mark.getSimpleName(), marks.get(1).getSimpleName())));
    }
    if (constructor.conversion().isEmpty()) {
      return Optional.of(wrongType(mark));
    }
    if (!isPrivate(constructor) && !constructor.isCallable()) {
      return Signatures.inaccessible(constructor.element(), declaration.packageName())
          .map(
              hidden ->
                  new Finding(
                      Tag.UNSUPPORTED_DECLARATION,
                      constructor.element(),
                      "%s mentions %s, which generated code cannot name. Make that type accessible in the package, or make the constructor private."
                          .formatted(describe(constructor), hidden.getSimpleName())));
    }
    int count = constructor.element().getParameters().size();
    return declaration.allocator().position().allows(constructor.allocatorIndex(), count)
        ? Optional.empty()
        : Optional.of(wrongPosition(constructor, mark));
  }

  private Finding wrongType(VariableElement mark) {
    String remedy =
        declaration.allocator().isForeign()
            ? "Declare it as " + allocatorName() + "."
            : "Declare it as Allocator, MemoryResource or SegmentAllocator, or name its type in"
                + " @UsesAllocator(...).";
    return new Finding(
        Tag.ALLOCATOR_TYPE,
        mark,
        "'%s' has type %s, which cannot take the allocator of %s. %s"
            .formatted(mark.getSimpleName(), Spelling.of(mark.asType()), name(), remedy));
  }

  private Finding wrongPosition(Constructor constructor, VariableElement mark) {
    AllocatorSpec.Position position = declaration.allocator().position();
    String place =
        switch (position) {
          case PREFIX -> "first";
          case SUFFIX -> "last";
          case PREFIX_OR_SUFFIX, ANY ->
              constructor.element().isVarArgs() ? "first" : "first or last";
        };
    return new Finding(
        Tag.ALLOCATOR_POSITION,
        mark,
        "'%s' must be the %s parameter of %s. Move it there, or write @UsesAllocator(position = ANY)."
            .formatted(mark.getSimpleName(), place, describe(constructor)));
  }

  private Finding noAllocatorConstructor(boolean hasPrivateOne) {
    String text;
    if (declaration.isExternal()) {
      text =
          "%s has no accessible constructor with one %s in position %s. Name its allocator type, or write position = ANY."
              .formatted(name(), allocatorName(), declaration.allocator().position());
    } else if (hasPrivateOne) {
      text =
          "Every @AllocatorArg constructor of %s is private. Make one at least package-private."
              .formatted(name());
    } else {
      text =
          "%s has no constructor that is given its allocator. Mark that parameter, as in %s(@AllocatorArg %s allocator)."
              .formatted(name(), name(), allocatorName());
    }
    return new Finding(Tag.NO_ALLOCATOR_CONSTRUCTOR, declaration.origin(), text);
  }

  private void checkTwins(List<Constructor> marked) {
    Set<List<String>> twins =
        marked.stream()
            .filter(constructor -> !isHidden(constructor))
            .map(Constructor::overloadKey)
            .collect(Collectors.toSet());
    for (Constructor plain : type.constructors()) {
      if (!plain.takesAllocator()
          && !isPrivate(plain)
          && !twins.contains(plain.overloadKey())
          && Signatures.mentionedBy(plain.element()).noneMatch(Signatures::isMissing)) {
        findings.add(missingTwin(plain));
      }
    }
  }

  private Finding missingTwin(Constructor plain) {
    String remedy =
        plain.arguments().stream()
            .filter(
                p ->
                    Mirrors.typeElement(p.asType())
                        .equals(Mirrors.typeElement(declaration.allocator().type())))
            .findFirst()
            .map(parameter -> "Mark '" + parameter.getSimpleName() + "' with @AllocatorArg.")
            .orElse(
                "Add one with the same parameters and an @AllocatorArg " + allocatorName() + ".");
    return new Finding(
        Tag.MISSING_ALLOCATOR_OVERLOAD,
        plain.element(),
        "%s has no twin that is given an allocator. %s".formatted(describe(plain), remedy));
  }

  private String describe(Constructor constructor) {
    return constructor.element().getParameters().stream()
        .map(parameter -> Spelling.of(parameter.asType()))
        .collect(Collectors.joining(", ", name() + "(", ")"));
  }

  private String name() {
    return declaration.className().simpleName();
  }

  private String allocatorName() {
    return Spelling.of(declaration.allocator().type());
  }
}
