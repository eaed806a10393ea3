package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.MethodTree;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Conventions;
import dev.pmr4j.processor.check.code.Kinds;
import dev.pmr4j.processor.check.flow.Graph;
import dev.pmr4j.processor.check.flow.Slot;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import dev.pmr4j.processor.check.flow.Uses;
import dev.pmr4j.processor.check.ownership.Holding.Phase;
import dev.pmr4j.processor.check.ownership.Walk.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Says what a class does with the content of its fields. */
final class Fates {
  enum Fate {
    /** The class closes it, hands it over, or may do either. */
    CLOSED,
    /** The class has no {@code close()}, and other code can take the content. */
    EXPOSED,
    NEGLECTED
  }

  private final Program program;
  private final Creations creations;
  private final Map<List<Object>, Fate> fates = new HashMap<>();

  Fates(Program program, Creations creations) {
    this.program = program;
    this.creations = creations;
  }

  Fate of(Slot field, Link link) {
    List<Object> key = List.of(field, link);
    Fate fate = fates.get(key);
    if (fate == null) {
      fates.put(key, Fate.CLOSED); // First, so that recursion ends.
      fate = find(field, link);
      fates.put(key, fate);
    }
    return fate;
  }

  /** Whether an object that keeps the value in a field may close it, or let others do so. */
  boolean mayPassOn(Slot field, Holding end) {
    return of(field, Objects.requireNonNull(end.linkOf(field))) != Fate.NEGLECTED;
  }

  private Fate find(Slot field, Link link) {
    VariableElement variable = Objects.requireNonNull(field.variable());
    TypeElement owner = Attribution.ownerOf(variable);
    Uses uses = program.graphs().uses();
    Graph closer = closerOf(owner);
    boolean isLeftToSubclasses = closer == null && owner.getModifiers().contains(Modifier.ABSTRACT);
    if (!program.survey().classes().containsKey(owner)
        || isLeftToSubclasses
        || uses.isReadFromOutside(field)
        || isManaged(field)
        || (link == Link.CONTAINER && uses.isWrapped(field))) {
      return Fate.CLOSED;
    }
    TypeElement type = Attribution.classOf(variable.asType());
    Value value = new Value(type, link, Set.of(), program.isAllocator(type), true);
    Holding start = Holding.of(value, field);
    if (closer != null && outcomes(closer, value, start).anyMatch(Fates::mayBeClosed)) {
      return Fate.CLOSED;
    }
    boolean isExposed =
        variable.getModifiers().contains(Modifier.PUBLIC)
            || variable.getModifiers().contains(Modifier.PROTECTED)
            || owner.getKind() == ElementKind.RECORD;
    // Without a close() of its own, or through an inherited one, any method may be the hook.
    boolean anyMayClose = closer == null || callsInheritedCode(closer);
    Walk walk = new Walk(program, creations, value);
    // One method may show that what another does with it is a loan.
    uses.methodsThatName(field).forEach(method -> walk.through(program.graphs().of(method), start));
    for (MethodTree method : uses.methodsThatName(field)) {
      Graph body = program.graphs().of(method);

      boolean isElsewhere = !owner.equals(ownerOf(method));
      for (Outcome outcome : walk.through(body, start)) {
        Holding end =
            walk.evidence().isCertain(outcome.holding())
                ? outcome.holding().doubting(null)
                : outcome.holding();
        boolean isReturned = end.isOpen() && end.linkOf(Slot.RESULT) != null;
        boolean isMoved = isReturned && end.linkOf(field) == null;
        boolean isClosed =
            mayBeClosed(end) && (anyMayClose || isElsewhere) && !body.isConstructor();
        if (isMoved || isClosed || end.phase() == Phase.HANDED_OVER || isAlsoClosedAs(end, field)) {
          return Fate.CLOSED;
        }
        isExposed |= isReturned;
      }
    }
    return isExposed && !program.kinds().isCloseable(owner) ? Fate.EXPOSED : Fate.NEGLECTED;
  }

  /** Whether an annotation asks a framework to close a field. */
  static boolean isManaged(Slot field) {
    return Objects.requireNonNull(field.variable()).getAnnotationMirrors().stream()
        .map(annotation -> annotation.getAnnotationType().asElement().getSimpleName().toString())
        .anyMatch(Conventions::closes);
  }

  private TypeElement ownerOf(MethodTree method) {
    return Attribution.ownerOf(Objects.requireNonNull(program.code().methodOf(method)));
  }

  private boolean isAlsoClosedAs(Holding end, Slot field) {
    return end.isOpen()
        && end.fields().stream()
            .filter(other -> other != field && end.linkOf(other) != Link.USER)
            .anyMatch(other -> of(other, Objects.requireNonNull(end.linkOf(other))) == Fate.CLOSED);
  }

  private Stream<Holding> outcomes(Graph body, Value value, Holding start) {
    return new Walk(program, creations, value).through(body, start).stream().map(Outcome::holding);
  }

  static boolean mayBeClosed(Holding end) {
    return end.phase() != Phase.LOST && (!end.isOpen() || end.doubt() != null);
  }

  /** Whether a body calls a method of this object that cannot be read. */
  private boolean callsInheritedCode(Graph body) {
    return body.steps(Invoke.class).stream()
        .anyMatch(call -> call.isOnThis() && program.bodyOf(call.method()) == null);
  }

  /** The {@code close()} or {@code release()} that a class declares. */
  @Nullable Graph closerOf(TypeElement type) {
    for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
      if (Kinds.isCloser(method)
          && method.getSimpleName().contentEquals(program.kinds().closerOf(type))) {
        return program.bodyOf(method);
      }
    }
    return null;
  }
}
