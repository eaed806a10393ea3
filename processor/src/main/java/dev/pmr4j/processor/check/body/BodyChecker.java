package dev.pmr4j.processor.check.body;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.Trees;
import dev.pmr4j.processor.check.Options;
import dev.pmr4j.processor.check.code.Attempt;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Findings;
import dev.pmr4j.processor.check.code.Hierarchy;
import dev.pmr4j.processor.check.code.Kinds;
import dev.pmr4j.processor.check.code.Survey;
import dev.pmr4j.processor.check.ownership.Coverage;
import dev.pmr4j.processor.check.ownership.OwnershipChecks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Runs the body checks. An instance serves one compilation, on the compiler's thread. */
public final class BodyChecker implements TaskListener {
  private final Trees trees;
  private final Elements elements;
  private final Hierarchy hierarchy = new Hierarchy();
  private final Kinds kinds = new Kinds(hierarchy);
  private final AllocatorTypes types = new AllocatorTypes(hierarchy, kinds);
  private final Set<CompilationUnitTree> newUnits = new LinkedHashSet<>();
  private final Map<@Nullable ModuleElement, Boolean> seesLibrary = new HashMap<>();
  private final Map<TypeElement, Boolean> covered = new HashMap<>();
  private @Nullable Options options;

  /** The allocator types that the options name. */
  private List<Family> families = List.of();

  /**
   * Creates a checker.
   *
   * @param task the compilation that it will listen to
   */
  public BodyChecker(JavacTask task) {
    trees = Trees.instance(task);
    elements = task.getElements();
  }

  @Override
  public void finished(TaskEvent event) {
    switch (event.getKind()) {
      case ENTER -> newUnits.add(event.getCompilationUnit());
      case ANALYZE -> analyzed(event.getCompilationUnit(), event.getTypeElement());
      case COMPILATION -> takeOptions(); // Collects the options even if no class was checked.
      default -> {}
    }
  }

  private Options takeOptions() {
    if (options == null) {
      options = Options.takeConfigured(elements);
    }
    return options;
  }

  private void analyzed(CompilationUnitTree unit, @Nullable TypeElement type) {
    if (options == null) {
      families =
          takeOptions().allocatorTypes(elements).stream()
              .map(types::familyOfAllocator)
              .distinct()
              .toList();
    }
    List<CompilationUnitTree> entered = List.copyOf(newUnits);
    newUnits.clear();
    if (type == null) {
      return;
    }
    boolean seesAnnotations =
        seesLibrary.computeIfAbsent(elements.getModuleOf(type), this::hasLibrary);
    for (CompilationUnitTree other : seesAnnotations ? entered : List.<CompilationUnitTree>of()) {
      types.readExternalDeclarations(new Attribution(trees, other));
    }
    ClassTree tree = seesAnnotations || !families.isEmpty() ? trees.getTree(type) : null;
    if (tree == null) {
      return;
    }
    Attribution code = new Attribution(trees, unit);
    Findings findings = new Findings(code, takeOptions().severities());
    Attempt.orSkip(() -> check(tree, code, seesAnnotations, findings));
    findings.print();
  }

  private void check(ClassTree tree, Attribution code, boolean seesAnnotations, Findings findings) {
    boolean usesLibrary = seesAnnotations && Survey.mentions(tree, code, this::isOfLibrary);
    if (!usesLibrary && (families.isEmpty() || !Survey.mentions(tree, code, this::isCovered))) {
      return;
    }
    Survey survey = Survey.of(tree, code);
    if (survey.hasErrors()) {
      return;
    }
    Coverage coverage = new Coverage(new HashSet<>(), new LinkedHashMap<>(), new HashSet<>());
    families.forEach(family -> coverage.allocators().add(family.name()));
    survey
        .classes()
        .forEach(
            (type, body) -> {
              Subject subject =
                  new Subject(type, body, code, types, survey, types.declaredFamily(type), false);
              if (usesLibrary) {
                checkOrigins(subject, coverage, findings);
              }
              Family family = subject.family() != null ? subject.family() : inferFamily(type);
              if (family != null && !Family.PMR.equals(subject.family())) {
                Attempt.orSkip(
                    () -> checkConstructors(subject.widenedTo(family), findings.asWarnings()));
              }
            });
    OwnershipChecks.run(code, survey, kinds, coverage, findings);
  }

  private boolean isOfLibrary(Tree.Kind kind, TypeElement type) {
    return switch (kind) {
      case RECORD, INTERFACE, ENUM -> AllocatorTypes.isAnnotated(type);
      default -> types.involvesLibrary(type);
    };
  }

  private boolean isCovered(Tree.Kind kind, TypeElement type) {
    return covered.computeIfAbsent(
            type, _ -> families.stream().anyMatch(family -> types.isAllocator(type, family)))
        || (kind == Tree.Kind.METHOD_INVOCATION && kinds.isCounted(type));
  }

  /**
   * The allocator type that a constructor takes. A child allocator takes a parent, which is none.
   */
  private @Nullable Family inferFamily(TypeElement type) {
    for (Family family : families) {
      if (!types.isAllocator(type, family)
          && ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
              .anyMatch(
                  constructor -> types.allocatorParameters(constructor, family).size() == 1)) {
        return family;
      }
    }
    return null;
  }

  private boolean hasLibrary(@Nullable ModuleElement module) {
    return (module == null
            ? elements.getTypeElement(Library.USES_ALLOCATOR)
            : elements.getTypeElement(module, Library.USES_ALLOCATOR))
        != null;
  }

  private static void checkOrigins(Subject subject, Coverage coverage, Findings findings) {
    LocalTypeCheck.run(subject, findings);
    List<Trace> traces = trace(subject, true);
    StaticOnDefaultCheck.run(traces.getFirst(), findings);
    for (Trace trace : traces) {
      EscapeCheck.run(subject, trace, findings);
      DroppedObjectCheck.run(subject, trace, findings);
      WriteAfterInsertCheck.run(subject, trace, findings);
    }
    Family family = subject.family();
    if (family == null) {
      return;
    }
    Members members = checkConstructors(subject, traces, findings);
    if (family.equals(Family.PMR)) {
      coverage.elements().add(subject.type());
    } else {
      coverage.allocators().add(family.name());
    }
    coverage.members().put(subject.type(), members.built());
  }

  private static void checkConstructors(Subject subject, Findings findings) {
    // A method can only stray from an allocator that the class has kept.
    boolean keepsAllocator =
        ElementFilter.fieldsIn(subject.type().getEnclosedElements()).stream()
            .anyMatch(field -> subject.isAllocator(Attribution.classOf(field.asType())));
    checkConstructors(subject, trace(subject, keepsAllocator), findings);
  }

  private static Members checkConstructors(Subject subject, List<Trace> traces, Findings findings) {
    Members members = Members.of(subject, Objects.requireNonNull(subject.family()), traces);
    traces.forEach(trace -> ConstructorCheck.run(subject, members, trace, findings));
    StrayAllocatorCheck.run(subject, members, traces, findings);
    return members;
  }

  /** The traces of a class's static initialization, and then of its constructors and methods. */
  private static List<Trace> trace(Subject subject, boolean withMethods) {
    List<Trace> traces = new ArrayList<>(List.of(OriginTracker.ofClassInitialization(subject)));
    for (Tree member : subject.tree().getMembers()) {
      if (member instanceof MethodTree method
          && method.getBody() != null
          && (withMethods || method.getName().contentEquals("<init>"))) {
        traces.add(OriginTracker.ofMethod(subject, method));
      }
    }
    return traces;
  }
}
