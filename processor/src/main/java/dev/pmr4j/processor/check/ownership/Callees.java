package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Conventions;
import dev.pmr4j.processor.check.flow.Graph;
import dev.pmr4j.processor.check.flow.Slot;
import dev.pmr4j.processor.check.flow.Step;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import dev.pmr4j.processor.check.flow.Step.Operand;
import dev.pmr4j.processor.check.ownership.Calls.Effect;
import dev.pmr4j.processor.check.ownership.Holding.Mark;
import dev.pmr4j.processor.check.ownership.Holding.Phase;
import dev.pmr4j.processor.check.ownership.Walk.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Follows a value into the methods and lambdas whose bodies can be read, and out again. */
final class Callees {
  /**
   * Stands for the caller's own links, so that a callee cannot lose what the caller still holds.
   */
  private static final Slot CALLER = Slot.hidden();

  private final Program program;
  private final Fates fates;
  private final Walk walk;

  Callees(Program program, Fates fates, Walk walk) {
    this.fates = fates;
    this.program = program;
    this.walk = walk;
  }

  /** The effect of a call; null if its body is unknown, or is only a default. */
  @Nullable Effect enter(Holding holding, Invoke call) {
    Graph body = program.bodyOf(call.method());
    if (body == null || isHook(call.method(), body)) {
      return null;
    }
    if (call.isOnThis()
        && call.arguments().stream().noneMatch(argument -> holding.concerns(argument.slot()))
        && holding.linkOf(Slot.THIS) == null
        && !mayTouch(body, holding, new HashSet<>())) {
      return Effect.lending(holding, Slot.NONE, null);
    }
    if (walk.isInside(body)) {
      return Effect.lending(holding, Slot.NONE, null); // Its other paths show what it does.
    }
    Holding entry = entering(holding, call, body);
    List<Holding> returning = new ArrayList<>();
    List<Holding> throwing = new ArrayList<>();
    List<Holding> losses = new ArrayList<>();
    List<Outcome> outcomes = walk.through(body, entry);
    for (Outcome outcome : outcomes) {
      Holding end = outcome.holding();
      if (outcome.route().isFarFetched()) {
        continue;
      }
      if (end.phase() == Phase.LOST) {
        losses.add(end);
      } else if (outcome.throwing()) {
        throwing.add(leaving(holding, end.link(Slot.RESULT, null), call, true));
      } else {
        returning.add(leaving(holding, end, call, false));
      }
    }
    Holding after = merge(returning, holding);
    boolean isLent = after.isOpen() && after.fields().equals(holding.fields());
    Holding failed = throwing.isEmpty() ? (isLent ? holding : null) : merge(throwing, holding);
    return new Effect(after, failed != null && failed.isFinal() ? null : failed, losses);
  }

  /** Whether a method of this object can reach the value through the fields. Most cannot. */
  private boolean mayTouch(Graph body, Holding holding, Set<Graph> seen) {
    if (!seen.add(body)) {
      return false;
    }
    if (body.isConstructor()
        || !body.steps(Step.Capture.class).isEmpty()
        || program.graphs().uses().in(body.tree()).stream().anyMatch(holding::concerns)) {
      return true;
    }
    for (Invoke call : body.steps(Invoke.class)) {
      if (call.isOnThis()) {
        Graph callee = program.bodyOf(call.method());
        if ((callee == null || isHook(call.method(), callee))
            ? program.mayEndMembers(call)
            : mayTouch(callee, holding, seen)) {
          return true;
        }
      }
    }
    return false;
  }

  /** An empty method that is there to be overridden says nothing of what overriding ones do. */
  private static boolean isHook(ExecutableElement method, Graph body) {
    Set<Modifier> modifiers = method.getModifiers();
    return (modifiers.contains(Modifier.PROTECTED) || modifiers.contains(Modifier.DEFAULT))
        && ((MethodTree) body.tree()).getBody().getStatements().isEmpty();
  }

  private static Holding entering(Holding holding, Invoke call, Graph body) {
    Map<Slot, Link> links = new HashMap<>();
    Set<Slot> sources = new HashSet<>();
    holding
        .links()
        .forEach(
            (slot, link) -> {
              boolean isShared = call.isOnThis() && slot.isField();
              links.put(isShared ? slot : CALLER, isShared ? link : Link.HOLDER);
            });
    holding.sources().stream().filter(s -> call.isOnThis() && s.isField()).forEach(sources::add);
    Link receiver = holding.linkOf(call.receiver().slot());
    if (receiver != null) {
      links.put(Slot.THIS, receiver);
    }
    List<Slot> parameters = body.parameters();
    for (int i = 0; i < call.arguments().size() && !parameters.isEmpty(); i++) {
      Operand argument = call.arguments().get(i);
      Link link = holding.linkOf(argument.slot());
      Slot parameter = parameters.get(Math.min(i, parameters.size() - 1));
      if (link != null) {
        boolean isSpread = call.method().isVarArgs() && i >= parameters.size() - 1;
        links.put(parameter, isSpread ? Link.CONTAINER : link);
      } else if (holding.sources().contains(argument.slot())) {
        sources.add(parameter);
      }
    }
    return holding.seenThrough(links, sources);
  }

  /** Translates the state at the end of a callee into the caller's terms. */
  private Holding leaving(Holding before, Holding end, Invoke call, boolean failed) {
    Map<Slot, Link> links = new HashMap<>(before.links());
    if (call.isOnThis()) {
      links.keySet().removeIf(Slot::isField);
      end.fields().forEach(field -> links.put(field, Objects.requireNonNull(end.linkOf(field))));
    }
    Holding after = end.seenThrough(links, before.sources());
    if (!end.isOpen() || call.isOnThis() || end.fields().isEmpty()) {
      return after.link(call.result(), end.linkOf(Slot.RESULT));
    }
    if (!call.isConstructor()) {
      return after.handOver();
    }
    // An argument that a class closes was handed over, and one that it does not close was lent.
    boolean isTaken =
        !failed && end.fields().stream().anyMatch(field -> fates.mayPassOn(field, end));
    return after.link(call.result(), isTaken ? Link.HOLDER : null);
  }

  /** The caller cannot tell which way a callee went, so ways that disagree settle the value. */
  private static Holding merge(List<Holding> ends, Holding before) {
    if (ends.isEmpty()) {
      return before.settle();
    }
    Holding merged = ends.getFirst();
    for (Holding end : ends) {
      if (end.phase() != merged.phase() || end.references() != merged.references()) {
        boolean isKept = ends.stream().anyMatch(each -> each.phase() == Phase.HANDED_OVER);
        boolean isEnded = ends.stream().anyMatch(each -> each.marks().contains(Mark.ENDED));
        return (isEnded ? before.mark(Mark.ENDED) : before)
            .enter(isKept ? Phase.HANDED_OVER : Phase.SETTLED, null);
      }
      for (Map.Entry<Slot, Link> link : end.links().entrySet()) {
        merged = merged.link(link.getKey(), link.getValue());
      }
      merged = end.doubt() == null ? merged : merged.doubting(end.doubt());
    }
    return merged;
  }

  /** The state of a member after a method of this object whose name says that it may close it. */
  Holding afterUnknownEnding(Holding holding, Invoke call) {
    boolean isSuperCall =
        call.tree() instanceof MethodInvocationTree invocation
            && invocation.getMethodSelect() instanceof MemberSelectTree select
            && Attribution.nameOf(select.getExpression()).equals("super");
    if (!isSuperCall) {
      return holding.settle();
    }
    // A superclass cannot know the fields that are declared here.
    boolean isOwn =
        holding.fields().stream()
            .map(Slot::owner)
            .allMatch(program.survey().classes()::containsKey);
    return isOwn ? holding : holding.doubting(call.tree());
  }

  /** Whether code that captures the value's variables may close it or pass it on. */
  boolean mayTake(Holding holding, Step.Capture capture) {
    if (capture.code() instanceof MemberReferenceTree reference) {
      String name = reference.getName().toString();
      if (capture.bound() == Slot.THIS) {
        ExecutableElement method = program.code().methodOf(reference);
        Graph body = method == null ? null : program.bodyOf(method);
        return body != null && !holding.fields().isEmpty() && takes(body, holding);
      }
      return holding.linkOf(capture.bound()) != null && Conventions.ends(name);
    }
    if (Collections.disjoint(
        program.graphs().uses().in(capture.code()), holding.links().keySet())) {
      return false;
    }
    if (capture.code() instanceof ClassTree inner) {
      return inner.getMembers().stream().anyMatch(member -> mayBeTakenBy(holding, member));
    }
    return takes(program.graphs().of(capture.code()), holding);
  }

  private boolean mayBeTakenBy(Holding holding, Tree member) {
    return !Collections.disjoint(program.graphs().uses().in(member), holding.links().keySet())
        && (!(member instanceof MethodTree method)
            || method.getBody() == null
            || takes(program.graphs().of(method), holding));
  }

  /**
   * Whether an argument is a function that may close, or pass on, the elements that it is given.
   */
  boolean mayTakeElements(Holding holding, Tree argument) {
    Graph body;
    if (argument instanceof MemberReferenceTree reference) {
      ExecutableElement method = program.code().methodOf(reference);
      String name = reference.getName().toString();
      if (method == null || Conventions.ends(name) || Conventions.testsLiveness(name)) {
        return true;
      }
      body = program.bodyOf(method);
      if (body == null) {
        return !method.getParameters().isEmpty() && !Conventions.reads(name);
      }
    } else if (argument instanceof LambdaExpressionTree) {
      body = program.graphs().of(argument);
    } else {
      TypeElement type = program.code().classOf(argument);
      return type != null && type.getQualifiedName().toString().startsWith("java.util.function.");
    }
    Map<Slot, Link> links = new HashMap<>();
    body.parameters().forEach(parameter -> links.put(parameter, Link.HOLDER));
    return takes(body, holding.seenThrough(links, Set.of()));
  }

  private boolean takes(Graph body, Holding holding) {
    // To end one reference is to take it, however many the caller has.
    Holding single = holding.count(1 - holding.references());
    Holding entry = single.link(CALLER, Link.HOLDER).link(Slot.RESULT, null).doubting(null);
    return walk.through(body, entry).stream()
        .map(Outcome::holding)
        .anyMatch(
            end ->
                !end.isOpen()
                    || end.doubt() != null
                    || end.linkOf(Slot.RESULT) != null
                    || !holding.fields().containsAll(end.fields()));
  }
}
