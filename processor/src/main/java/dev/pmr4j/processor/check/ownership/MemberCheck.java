package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.MemberSelectTree;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Conventions;
import dev.pmr4j.processor.check.code.Kinds;
import dev.pmr4j.processor.check.flow.Graph;
import dev.pmr4j.processor.check.flow.Slot;
import dev.pmr4j.processor.check.flow.Step;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import dev.pmr4j.processor.check.ownership.Creations.Creation;
import dev.pmr4j.processor.check.ownership.Fates.Fate;
import dev.pmr4j.processor.check.ownership.Holding.Mark;
import dev.pmr4j.processor.check.ownership.Holding.Phase;
import dev.pmr4j.processor.check.ownership.Walk.Outcome;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Follows the values that are left in fields through the other methods of their class. */
final class MemberCheck {

  private final Program program;
  private final Creations creations;
  private final Fates fates;
  private final Reports reports;
  private final Map<Slot, Member> members = new LinkedHashMap<>();

  /** The members that no other field closes, by the fields that do not. */
  private final Map<Slot, Member> neglected = new LinkedHashMap<>();

  private final Set<Slot> madeAtConstruction = new HashSet<>();

  /** The fields whose value is closed, if only by way of another field. */
  private final Set<Slot> accountedFor = new HashSet<>();

  MemberCheck(Program program, Creations creations, Reports reports) {
    this.program = program;
    this.creations = creations;
    this.fates = creations.fates();
    this.reports = reports;
  }

  /** Notes a value that a body leaves in one or more fields. */
  void add(Graph maker, Creation creation, Holding end) {
    if (maker.isConstructor()) {
      madeAtConstruction.addAll(end.fields());
    }
    List<Member> holders = new ArrayList<>();
    for (Slot field : end.fields()) {
      Value made = creation.value();
      Link link = Objects.requireNonNull(end.linkOf(field));
      Set<Slot> sources = end.sources().stream().filter(Slot::isField).collect(Collectors.toSet());
      Value value = new Value(made.type(), link, sources, made.isAllocator(), true);
      if (link != Link.USER && (creation.lossMatters() || isElement(field))) {
        holders.add(new Member(field, value, creation.call()));
      }
    }
    if (holders.stream().anyMatch(holder -> !onlyUses(holder))) {
      holders.removeIf(this::onlyUses);
    }
    if (holders.isEmpty() || reports.hasFindingAt(creation.call().tree())) {
      return;
    }
    if (holders.stream().allMatch(this::isNeglected)) {
      neglected.putIfAbsent(holders.getFirst().field(), holders.getFirst());
      return;
    }
    accountedFor.addAll(end.fields());
    if (holders.size() == 1 && creation.lossMatters()) {
      members.putIfAbsent(holders.getFirst().field(), holders.getFirst());
    }
  }

  /** Notes a field of an annotated class that is known to hold what the class has built. */
  void add(VariableElement variable) {
    TypeElement type = Attribution.classOf(variable.asType());
    Slot field = program.graphs().slotOf(variable);
    Member member = new Member(field, new Value(type, Link.SAME, Set.of(), false, true), null);
    if (program.kinds().isCloseable(type) && !accountedFor.contains(field) && isNeglected(member)) {
      neglected.putIfAbsent(field, member);
    }
  }

  /** Whether a field holds an object that was given the value, but that nothing ever ends. */
  private boolean onlyUses(Member holder) {
    Slot field = holder.field();
    return holder.value().link() == Link.HOLDER
        && !program
            .kinds()
            .isCloseable(Attribution.classOf(Objects.requireNonNull(field.variable()).asType()))
        && program.graphs().uses().methodsThatName(field).stream()
            .flatMap(method -> program.graphs().of(method).steps(Invoke.class).stream())
            .noneMatch(
                call ->
                    Conventions.ends(call.name())
                        && (call.receiver().slot() == field
                            || call.arguments().stream()
                                .anyMatch(argument -> argument.slot() == field)));
  }

  private boolean isNeglected(Member member) {
    Fate fate = fates.of(member.field(), member.value().link());
    return fate == Fate.NEGLECTED || (fate == Fate.EXPOSED && isElement(member.field()));
  }

  /** A container destroys an element by closing it, and nobody else can take its members then. */
  private boolean isElement(Slot field) {
    return program.coverage().elements().contains(field.owner());
  }

  /** Whether a call's result is reported as a member that is never closed. */
  boolean neglects(Invoke creation) {
    return neglected.values().stream().anyMatch(member -> creation.equals(member.creation()));
  }

  void reportNeglected() {
    for (Member member : neglected.values()) {
      TypeElement owner = member.field().owner();
      reports.neglected(member, owner, fates.closerOf(owner));
    }
  }

  /** Checks the methods of one class against the members that it can see. */
  void run(TypeElement type) {
    Graph closer = fates.closerOf(type);
    if (closer != null) {
      checkSuperClose(type, closer);
    }
    for (Member member : members.values()) {
      if (neglected.containsKey(member.field())
          || !program.kinds().isA(type, member.field().owner())) {
        continue;
      }
      if (program.kinds().isCloseable(type) && !Fates.isManaged(member.field())) {
        new CloserCheck(program, creations, reports, member).run(type, closer);
      }
      for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
        Graph body = program.bodyOf(method);
        if (body != null) {
          followInArguments(member, body);
          if (isEntryPoint(method)) {
            follow(member, method, body);
          }
        }
      }
    }
  }

  /** A private method is followed from its callers, which may have closed the member already. */
  private static boolean isEntryPoint(ExecutableElement method) {
    return !Attribution.isStatic(method) && !method.getModifiers().contains(Modifier.PRIVATE);
  }

  private void follow(Member member, ExecutableElement method, Graph body) {
    Walk walk = new Walk(program, creations, member.value());
    for (Outcome outcome : walk.through(body, Holding.of(member.value(), member.field()))) {
      Holding end = outcome.holding();
      boolean isTakenOut =
          end.phase() == Phase.OPEN
              && !outcome.throwing()
              && end.end() != null
              && !end.isInField()
              && end.linkOf(Slot.RESULT) == null;
      if ((end.phase() == Phase.LOST || isTakenOut)
          && (end.marks().contains(Mark.USED) || isFilledBefore(method, member.field()))
          && outcome.route().failure() == null
          && walk.evidence().isCertain(end)) {
        reports.overwritten(member.field(), member.value(), member.creation(), end);
      }
    }
    for (Evidence.LateUse use : walk.evidence().lateUses()) {
      if (member.creation() != null) {
        reports.lateUse(member.creation(), use);
      }
    }
  }

  /** Follows the member of another instance, which a method that transfers its own overwrites. */
  private void followInArguments(Member member, Graph body) {
    for (Step.Publish write : body.steps(Step.Publish.class)) {
      if (write.field() != Slot.NONE
          && write.tree() instanceof AssignmentTree assignment
          && Attribution.bare(assignment.getVariable()) instanceof MemberSelectTree target
          && Objects.equals(program.code().fieldOf(target), member.field().variable())
          && !mayEmpty(body, program.graphs().slotOf(target.getExpression()))) {
        Walk walk = new Walk(program, creations, member.value());
        for (Outcome outcome : walk.through(body, Holding.of(member.value(), write.field()))) {
          Holding end = outcome.holding();
          // Only a look at the old value shows that the caller has not emptied the object.
          if (end.phase() == Phase.LOST
              && end.marks().contains(Mark.USED)
              && walk.evidence().isCertain(end)) {
            reports.overwritten(member.field(), member.value(), member.creation(), end);
          }
        }
      }
    }
  }

  private static boolean mayEmpty(Graph body, Slot object) {
    return body.steps(Invoke.class).stream()
        .anyMatch(
            call ->
                call.receiver().slot() == object
                    ? Conventions.ends(call.name())
                    : call.arguments().stream().anyMatch(argument -> argument.slot() == object));
  }

  /** Whether a field should be taken to hold an open value when a method starts. */
  private boolean isFilledBefore(ExecutableElement method, Slot field) {
    if (method.getModifiers().contains(Modifier.PROTECTED)) {
      return false; // Its callers cannot be read.
    }
    boolean isInherited = !program.survey().classes().containsKey(field.owner());
    return madeAtConstruction.contains(field)
        || ((isInherited || program.graphs().uses().isSetAtConstruction(field))
            && !Conventions.fills(method.getSimpleName().toString()));
  }

  private void checkSuperClose(TypeElement type, Graph closer) {
    TypeElement parent = Attribution.classOf(type.getSuperclass());
    String name = program.kinds().closerOf(type);
    if (parent != null
        && ownsSomething(parent, name)
        && !reachesParent(closer, type, new HashSet<>())) {
      reports.missingSuperClose(closer.tree(), parent, name);
    }
  }

  /** Whether the inherited {@code close()} has something to close. */
  private boolean ownsSomething(TypeElement type, String closer) {
    if (program.survey().classes().containsKey(type) && fates.closerOf(type) != null) {
      return members.keySet().stream()
          .anyMatch(
              field -> program.kinds().isA(type, field.owner()) && isPrivateToParent(field, type));
    }

    boolean declares =
        ElementFilter.methodsIn(type.getEnclosedElements()).stream()
            .filter(
                method -> Kinds.isCloser(method) && method.getSimpleName().contentEquals(closer))
            .anyMatch(method -> !method.getModifiers().contains(Modifier.ABSTRACT));
    if (!declares) {
      TypeElement parent = Attribution.classOf(type.getSuperclass());
      return parent != null && ownsSomething(parent, closer);
    }
    // The close() of an abstract class may only call a hook, which overriding it rightly skips.
    return !type.getModifiers().contains(Modifier.ABSTRACT)
        && ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
            .flatMap(constructor -> constructor.getParameters().stream())
            .anyMatch(parameter -> program.isAllocator(Attribution.classOf(parameter.asType())));
  }

  /** Whether no subclass in this file names a field, and so could close it by itself. */
  private boolean isPrivateToParent(Slot field, TypeElement parent) {
    return program.graphs().uses().methodsThatName(field).stream()
        .filter(method -> Conventions.closes(method.getName().toString()))
        .map(method -> Attribution.ownerOf(Objects.requireNonNull(program.code().methodOf(method))))
        .allMatch(owner -> program.kinds().isA(parent, owner));
  }

  /** Whether a body runs inherited code, or closes an inherited field. */
  private boolean reachesParent(Graph body, TypeElement type, Set<Graph> seen) {
    if (!seen.add(body)) {
      return false;
    }
    if (program.graphs().uses().in(body.tree()).stream()
        .anyMatch(slot -> slot.isField() && !slot.owner().equals(type) && mayOwn(slot))) {
      return true;
    }
    for (Invoke call : body.steps(Invoke.class)) {
      Graph callee = call.isOnThis() ? program.bodyOf(call.method()) : null;
      if (call.isOnThis()
          && (!Attribution.ownerOf(call.method()).equals(type)
              || callee == null
              || reachesParent(callee, type, seen))) {
        return true;
      }
    }
    return body.steps(Step.Capture.class).stream().anyMatch(step -> step.bound() == Slot.THIS);
  }

  private boolean mayOwn(Slot field) {
    TypeMirror type = Objects.requireNonNull(field.variable()).asType();
    return program.kinds().isCloseable(Attribution.classOf(type))
        || program.kinds().holdsCloseables(type);
  }
}
