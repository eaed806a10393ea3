package dev.pmr4j.processor.check.body;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.Trees;
import dev.pmr4j.processor.check.Severities;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Runs the body checks. An instance serves one compilation, on the compiler's thread. */
public final class BodyChecker implements TaskListener {
  private final Trees trees;
  private final Elements elements;
  private final AllocatorTypes types = new AllocatorTypes();
  private final Set<CompilationUnitTree> newUnits = new LinkedHashSet<>();
  private final Map<@Nullable ModuleElement, Boolean> seesLibrary = new HashMap<>();
  private @Nullable Severities severities;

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
      case COMPILATION -> severities(); // Collects the options even if no class was checked.
      default -> {}
    }
  }

  private Severities severities() {
    if (severities == null) {
      severities = Severities.takeConfigured(elements);
    }
    return severities;
  }

  private void analyzed(CompilationUnitTree unit, @Nullable TypeElement type) {
    List<CompilationUnitTree> entered = List.copyOf(newUnits);
    newUnits.clear();
    if (type == null
        || !seesLibrary.computeIfAbsent(elements.getModuleOf(type), this::hasLibrary)) {
      return;
    }
    for (CompilationUnitTree other : entered) {
      types.readExternalDeclarations(new Attribution(trees, other));
    }
    ClassTree tree = trees.getTree(type);
    Attribution code = new Attribution(trees, unit);
    if (tree == null || !Survey.usesLibrary(tree, code, types)) {
      return;
    }
    Survey survey = Survey.of(tree, code);
    if (survey.hasErrors()) {
      return;
    }
    Findings findings = new Findings(code, severities());
    survey
        .classes()
        .forEach((owner, body) -> check(new Subject(owner, body, code, types, survey), findings));
    findings.print();
  }

  private boolean hasLibrary(@Nullable ModuleElement module) {
    return (module == null
            ? elements.getTypeElement(Library.USES_ALLOCATOR)
            : elements.getTypeElement(module, Library.USES_ALLOCATOR))
        != null;
  }

  private static void check(Subject subject, Findings findings) {
    LocalTypeCheck.run(subject, findings);
    Trace classInitialization = OriginTracker.ofClassInitialization(subject);
    List<Trace> traces = new ArrayList<>(List.of(classInitialization));
    for (Tree member : subject.tree().getMembers()) {
      if (member instanceof MethodTree method && method.getBody() != null) {
        traces.add(OriginTracker.ofMethod(subject, method));
      }
    }
    StaticOnDefaultCheck.run(classInitialization, findings);
    for (Trace trace : traces) {
      EscapeCheck.run(subject, trace, findings);
      DroppedObjectCheck.run(subject, trace, findings);
      WriteAfterInsertCheck.run(subject, trace, findings);
    }
    Family family = subject.family();
    if (family != null) {
      Members members = Members.of(subject, family, traces);
      traces.forEach(trace -> ConstructorCheck.run(subject, members, trace, findings));
      MemberNotClosedCheck.run(subject, members, findings);
    }
  }
}
