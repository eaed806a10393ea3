package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.Tree;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Conventions;
import dev.pmr4j.processor.check.code.Kinds;
import dev.pmr4j.processor.check.flow.Graph;
import dev.pmr4j.processor.check.flow.Slot;
import dev.pmr4j.processor.check.flow.Step;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import dev.pmr4j.processor.check.flow.Step.Operand;
import dev.pmr4j.processor.check.ownership.Holding.Mark;
import dev.pmr4j.processor.check.ownership.Holding.Phase;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Says what a call does to the value that is followed. */
final class Calls {
  /** A count above this comes from a loop, which is not followed. */
  private static final int MAX_REFERENCES = 4;

  /**
   * The states after a call.
   *
   * @param throwing the state if it fails; null if the value is then the callee's concern
   * @param losses the ways in which the callee loses the value
   */
  record Effect(Holding returning, @Nullable Holding throwing, List<Holding> losses) {
    /** The effect of a call that answers for the value even if it fails. */
    static Effect taking(Holding after) {
      return new Effect(after, null, List.of());
    }

    static Effect lending(Holding holding, Slot result, @Nullable Link link) {
      return new Effect(holding.link(result, link), holding, List.of());
    }
  }

  private final Program program;
  private final Kinds kinds;
  private final Value value;
  private final Evidence evidence;
  private final Callees callees;

  Calls(Program program, Value value, Evidence evidence, Callees callees) {
    this.program = program;
    this.kinds = program.kinds();
    this.value = value;
    this.evidence = evidence;
    this.callees = callees;
  }

  Effect apply(Holding before, Invoke call, Graph caller) {
    Effect effect = effectOf(before.link(call.result(), null), call, caller);
    Holding after = effect.returning.consume(call.receiver().slot());
    for (Operand argument : call.arguments()) {
      after = after.consume(argument.slot());
    }
    return new Effect(after, effect.throwing, effect.losses);
  }

  private Effect effectOf(Holding holding, Invoke call, Graph caller) {
    Slot receiver = call.receiver().slot();
    Link onValue = holding.linkOf(receiver);
    if (holding.sources().contains(receiver) && endsAllocator(call)) {
      return Effect.taking(close(holding, receiver, call.tree()));
    }
    if (onValue != null && !call.isConstructor()) {
      return calledOn(holding, onValue, call, caller);
    }
    for (Operand argument : call.arguments()) {
      Link link = holding.linkOf(argument.slot());
      if (link != null) {
        return passedTo(holding, argument, link, call, caller);
      }
    }
    if (call.isOnThis() && holding.isOpen() && holding.isInField()) {
      Effect read = callees.enter(holding, call);
      if (read != null) {
        return read;
      }
      if (program.mayEndMembers(call)) {
        return Effect.lending(callees.afterUnknownEnding(holding, call), Slot.NONE, null);
      }
    }
    return Effect.lending(holding, Slot.NONE, null);
  }

  private boolean endsAllocator(Invoke call) {
    return call.arguments().isEmpty()
        && (call.name().equals(kinds.closerOf(call.receiver().type()))
            || (kinds.freesInBulk(call.receiver().type()) && call.name().matches("reset|release")));
  }

  /** The state after whatever a slot holds is closed. */
  Holding close(Holding holding, Slot slot, Tree at) {
    Link link = holding.linkOf(slot);
    if (link == null) {
      boolean orphans = holding.sources().contains(slot) && holding.phase() == Phase.OPEN;
      return orphans ? holding.enter(Phase.ORPHANED, at) : holding;
    }
    if (link == Link.USER) {
      // An allocator that has no name of its own was meant to go with its user.
      return holding.links().containsValue(Link.SAME) ? holding : holding.settle();
    }
    if (holding.phase() == Phase.CLOSED) {
      if (link == Link.SAME && kinds.isCounted(value.type())) {
        evidence.addLateUse(at, holding, true);
      }
      return holding;
    }
    if (holding.phase() == Phase.ORPHANED && value.needsClosing() && holding.doubt() == null) {
      evidence.addLateUse(at, holding, true);
    }
    Holding closed = evidence.use(holding).count(-1);
    if (closed.references() > 0) {
      return closed;
    }
    boolean isShared = holding.marks().contains(Mark.SHARED);
    return link == Link.SAME && !isShared
        ? closed.mark(Mark.ENDED).enter(Phase.CLOSED, at)
        : closed.finish();
  }

  private Effect calledOn(Holding holding, Link link, Invoke call, Graph caller) {
    String name = call.name();
    Slot receiver = call.receiver().slot();
    if (link == Link.CONTAINER) {
      return onContainer(holding, call);
    }
    if (name.equals(kinds.closerOf(call.receiver().type())) && call.arguments().isEmpty()) {
      return Effect.taking(close(holding, receiver, call.tree()));
    }
    if (kinds.isA(call.receiver().type(), Kinds.ROLLBACK)) {
      return Effect.taking(name.equals("commit") ? holding.link(receiver, null) : holding);
    }
    if (link == Link.USER) {
      return Effect.lending(holding, call.result(), canLead(call) ? link : null);
    }
    if (Conventions.testsLiveness(name)) {
      // A branch on the answer can be followed, but not an answer that is kept for later.
      boolean isBranch =
          holding.isOpen()
              && link == Link.SAME
              && caller.steps(Step.Test.class).stream()
                  .anyMatch(
                      test ->
                          test.subject() == receiver
                              && (test.query().isEmpty() || test.query().equals(name)));
      return Effect.taking(isBranch ? holding : holding.settle());
    }
    if (Conventions.givesCounter(name)) {
      return Effect.taking(holding.link(call.result(), link));
    }
    if (Conventions.closes(name) && !value.isAllocator() && returnsNoData(call)) {
      return Effect.taking(holding.isOpen() ? evidence.use(holding).finish() : holding);
    }
    if (holding.phase() == Phase.CLOSED && !value.isAllocator() && Conventions.fills(name)) {
      return Effect.taking(holding.settle()); // Some objects can be filled again.
    }
    Holding used = link == Link.SAME ? use(holding, call, call.receiver()) : holding;
    used = Conventions.lends(name) ? used : used.mark(Mark.FILLED);
    used = Conventions.retainsView(name) ? used.mark(Mark.SHARED) : used;
    if (name.equals("retain")) {
      boolean isCountable = call.arguments().isEmpty() && used.references() < MAX_REFERENCES;
      return Effect.taking(isCountable ? used.count(1).link(call.result(), link) : used.settle());
    }
    return usedBy(used, link, call);
  }

  /** The effect of an ordinary method of the value, or of its holder. */
  private Effect usedBy(Holding holding, Link link, Invoke call) {
    String name = call.name();
    if (value.isAllocator() && link == Link.SAME) {
      boolean isFluent = Objects.equals(call.type(), value.type()) && Conventions.isFluent(name);
      return Effect.lending(holding, call.result(), isFluent ? link : null);
    }
    boolean keepsMemory = name.equals("clear") && keepsMemoryWhenCleared(call.receiver().type());
    if (Conventions.empties(name) && !keepsMemory && !name.endsWith("Index")) {
      Link result = kinds.isCloseable(call.type()) ? Link.HOLDER : null;
      return Effect.lending(holding.doubting(call.tree()), call.result(), result);
    }
    Effect read = link == Link.SAME && holding.isOpen() ? callees.enter(holding, call) : null;
    if (read != null) {
      Holding after = read.returning;
      boolean isView = after.linkOf(call.result()) == null && givesView(call);
      return isView ? Effect.lending(after, call.result(), Link.HOLDER) : read;
    }
    if (link == Link.HOLDER && !kinds.isCloseable(call.receiver().type())) {
      boolean isAccessor =
          kinds.isA(call.receiver().type(), "java.lang.Record")
              && call.arguments().isEmpty()
              && program.bodyOf(call.method()) == null
              && !returnsNoData(call);
      Holding after =
          Conventions.reads(name) || isAccessor ? holding : holding.doubting(call.tree());
      return Effect.lending(after, call.result(), canLead(call) ? holderOrContainer(call) : null);
    }
    if (!givesView(call)) {
      return Effect.lending(holding, Slot.NONE, null);
    }
    TypeElement receiver = call.receiver().type();
    boolean isFluent =
        (Conventions.isFluent(name) || (kinds.isCounted(receiver) && Conventions.sharesCount(name)))
            && kinds.isA(receiver, call.type());
    return Effect.lending(holding, call.result(), isFluent ? link : holderOrContainer(call));
  }

  private boolean keepsMemoryWhenCleared(@Nullable TypeElement type) {
    return Kinds.copies(type) || kinds.isCounted(type);
  }

  /** Whether the result of a method of the value may stand for it, or for its memory. */
  private boolean givesView(Invoke call) {
    if (kinds.isSegment(call.receiver().type())) {
      return call.name().matches("as[A-Z].*|fill|copyFrom") && call.result() != Slot.NONE;
    }
    if (Conventions.countsAnew(call.method()) || program.isAllocator(call.type())) {
      return false;
    }
    if (Kinds.copies(call.receiver().type())) {
      return Conventions.isFluent(call.name()) && kinds.isA(call.receiver().type(), call.type());
    }
    return kinds.isCloseable(call.type())
        || kinds.holdsCloseables(program.code().typeOf(call.tree()));
  }

  private Holding use(Holding holding, Invoke call, Operand operand) {
    boolean isHarmless =
        Conventions.isQuery(call.name())
            || (value.isAllocator()
                && !kinds.isCloseable(call.type())
                && !kinds.isSegment(call.type()))
            || (kinds.isSegment(value.type()) && call.name().matches("scope|byteSize|address"));
    boolean isLate =
        holding.phase() == Phase.CLOSED
            || (holding.phase() == Phase.ORPHANED && holding.doubt() == null);
    if (isLate && !isHarmless) {
      evidence.addLateUse(operand.tree(), holding, false);
    }
    return evidence.use(holding);
  }

  private Effect onContainer(Holding holding, Invoke call) {
    Slot container = call.receiver().slot();
    for (Operand argument : call.arguments()) {
      if (holding.isOpen() && callees.mayTakeElements(holding, argument.tree())) {
        return Effect.taking(holding.finish());
      }
    }
    String name = call.name();
    if (name.matches("clear|removeIf")) {
      return Effect.taking(holding.link(container, null).mark(Mark.USED));
    }
    boolean givesElement = canLead(call) && call.result() != Slot.NONE;

    boolean replaces =
        name.equals("set")
            && container.isField()
            && call.arguments().size() == 2
            && holding.linkOf(call.arguments().getLast().slot()) == null;
    if (Conventions.removes(name) || name.equals("getAndSet") || replaces) {
      Holding rest = holding.link(container, null).mark(Mark.USED);
      return Effect.taking(
          givesElement ? rest.link(call.result(), holderOrContainer(call)) : holding.settle());
    }
    if (!Kinds.isJdk(Attribution.ownerOf(call.method())) && Conventions.closes(name)) {
      return Effect.taking(holding.finish());
    }
    if (name.matches("toArray|drainTo") && call.arguments().stream().anyMatch(Calls::isVariable)) {
      return Effect.taking(holding.settle());
    }
    // What put and set return is an earlier element.
    boolean leads = givesElement && !name.matches("put.*|set|replace");
    return Effect.lending(holding, call.result(), leads ? holderOrContainer(call) : null);
  }

  private static boolean isVariable(Operand operand) {
    return operand.slot().variable() != null;
  }

  private Effect passedTo(Holding before, Operand argument, Link link, Invoke call, Graph caller) {
    String name = call.name();
    TypeElement owner = Attribution.ownerOf(call.method());
    if (argument.equals(returnedArgument(call))) {
      Holding after = before.link(call.result(), link);
      boolean isGuard = kinds.isA(owner, Kinds.ROLLBACK);
      if (isGuard
          || (program.bodyOf(call.method()) == null && Attribution.isStatic(call.method()))) {
        return Effect.taking(
            isGuard
                ? after.link(call.receiver().slot(), Link.HOLDER)
                : name.equals("retain") || Conventions.closes(name) ? after.settle() : after);
      }
    }
    boolean givesBack =
        program.isAllocator(call.receiver().type())
            && returnsNoData(call)
            && !Conventions.reads(name);
    boolean endsOnce =
        givesBack
            ? !value.isAllocator() && value.needsClosing() && Conventions.closes(name)
            : Attribution.isStatic(call.method())
                && name.matches("release|safeRelease|close|closeQuietly")
                && program.bodyOf(call.method()) == null;
    if (endsOnce && link == Link.SAME && call.arguments().size() == 1) {
      return Effect.taking(close(before, argument.slot(), call.tree()));
    }
    if (givesBack || (Conventions.closes(name) && program.bodyOf(call.method()) == null)) {
      return Effect.taking(link == Link.USER ? before : evidence.use(before).finish());
    }
    Holding holding = link == Link.SAME ? use(before, call, argument) : before;
    if (!holding.isOpen()) {
      return Effect.taking(holding);
    }
    Effect read = callees.enter(holding, call);
    boolean lendsAllocator = value.isAllocator() && program.isAllocator(argument.type());
    if (lendsAllocator && (read == null || read.returning.linkOf(call.result()) == null)) {
      Effect lent = lendAllocator(read == null ? holding : read.returning, call, caller, argument);
      return read == null ? lent : new Effect(lent.returning, read.throwing, read.losses);
    }
    if (read != null) {
      return read;
    }
    if (Kinds.copies(owner) || Kinds.copies(call.receiver().type()) || isGlue(call)) {
      boolean takes = name.startsWith("adopt") || Conventions.empties(name);
      return takes ? Effect.taking(holding.handOver()) : Effect.lending(holding, Slot.NONE, null);
    }
    if (holding.references() > 1 && Attribution.nameOf(argument.tree()).equals("retain")) {
      return Effect.taking(holding.handOver()); // The count was raised for this call.
    }
    return givenAway(
        call.isConstructor() ? holding : holding.mark(Mark.FILLED), link, call, caller);
  }

  private Effect lendAllocator(Holding holding, Invoke call, Graph caller, Operand argument) {
    if (holding.isFinal()) {
      return Effect.taking(holding);
    }
    boolean isAdapter = program.isAllocator(call.type()) && !kinds.isCloseable(call.type());
    if (holding.isInField() && !isAdapter) {
      return Effect.lending(
          holding, Slot.NONE, null); // Its users come and go, and the field stays.
    }
    if (call.result() == Slot.NONE || kinds.isContainer(call.receiver().type())) {
      boolean isKept = call.isConstructor() || keeps(call);
      return isKept && program.bodyOf(call.method()) == null
          ? givenAway(holding, Link.SAME, call, caller)
          : Effect.lending(holding, Slot.NONE, null);
    }

    boolean leads =
        canLead(call) && (isAdapter || !Kinds.copies(call.type()) || !isVariable(argument));
    return Effect.lending(holding, call.result(), leads ? Link.USER : null);
  }

  /** The effect of passing the value to code that cannot be read. */
  private Effect givenAway(Holding holding, Link link, Invoke call, Graph caller) {
    String name = call.name();
    boolean isStatic = Attribution.isStatic(call.method());
    if (call.isConstructor() && call.isOnThis()) {
      return Effect.taking(holding.handOver());
    }
    if (kinds.isContainer(call.receiver().type()) && !isStatic && !Conventions.reads(name)) {
      return Conventions.removes(name)
          ? Effect.lending(holding, Slot.NONE, null)
          : Effect.taking(insert(holding, call.receiver().slot(), caller, call));
    }
    boolean collects = kinds.isContainer(call.type()) || (link == Link.CONTAINER && isArray(call));
    boolean wraps = isStatic && Conventions.wraps(name) && kinds.isCloseable(call.type());
    if (call.isConstructor()
        || wraps
        || (collects && Kinds.isJdk(Attribution.ownerOf(call.method())))) {
      boolean copiesOut =
          link == Link.SAME
              && collects
              && kinds.isA(value.type(), "java.lang.Iterable")
              && call.isConstructor();
      if (copiesOut || (collects && Kinds.copies(value.type()) && call.name().equals("copyOf"))) {
        return Effect.lending(holding, Slot.NONE, null);
      }
      Link result = link == Link.USER ? link : collects ? Link.CONTAINER : Link.HOLDER;
      return Effect.lending(collects ? holding : holding.mark(Mark.SHARED), call.result(), result);
    }
    if (keeps(call)) {
      return Effect.taking(holding.handOver());
    }
    boolean givesData = call.result() == Slot.NONE ? !returnsNoData(call) : !canLead(call);
    if (givesData || (Conventions.reads(name) && !mayBeCallback(call))) {
      boolean converts = name.startsWith("to") || (link != Link.SAME && name.startsWith("get"));
      return Effect.lending(holding, call.result(), converts && !givesData ? Link.HOLDER : null);
    }
    if (holding.references() > 1) {
      return Effect.taking(holding.handOver()); // The count may have been raised for this call.
    }
    Holding doubted = holding.doubting(call.tree()).mark(Mark.SHARED);
    return Effect.lending(
        doubted, call.result(), link == Link.USER ? link : holderOrContainer(call));
  }

  /** A callback or a hook is named for what happened, not for what it does with its argument. */
  private boolean mayBeCallback(Invoke call) {
    return call.method().getReturnType().getKind() == TypeKind.VOID
        && (call.isOnThis()
            || call.method().getModifiers().contains(Modifier.ABSTRACT)
            || call.method().isDefault())
        && call.name().matches("(read|load|visit|encode|decode|parse|serialize).*");
  }

  private boolean keeps(Invoke call) {
    String name = call.name();
    // By the counting convention, whoever is asked to write an object releases it.
    return Conventions.keeps(name)
        || (name.matches("set([A-Z].*)?")
            && call.arguments().size() == 1
            && !name.endsWith("Bytes"))
        || (kinds.isCounted(value.type()) && name.matches("write(And.*)?"));
  }

  /** The state after the value is put into an array or a collection. */
  Holding insert(Holding holding, Slot container, Graph graph, Step at) {
    if (!holding.isOpen()) {
      return holding;
    }
    // A list in a map is the map's.
    Invoke lookup = graph.makerOf(container);
    Slot outer =
        lookup != null
                && lookup.receiver().slot().isField()
                && kinds.isContainer(lookup.receiver().type())
            ? lookup.receiver().slot()
            : container;
    boolean isOwn = outer.isField() || graph.isUnshared(outer, at);
    // The caller's container may outlive the value's allocator, or the try that closes the value.
    boolean isWatched =
        graph.parameters().contains(outer)
            && (!value.needsClosing()
                || graph.steps(Step.Close.class).stream()
                    .anyMatch(close -> holding.linkOf(close.resource()) == Link.SAME));
    return (isOwn || isWatched) && holding.references() == 1
        ? holding.link(outer, Link.CONTAINER)
        : holding.handOver();
  }

  /** The state after a lambda, a method reference or an inner object is made. */
  Holding capture(Holding holding, Step.Capture step) {
    if (!holding.isOpen()) {
      return holding;
    }
    return callees.mayTake(holding, step) ? holding.handOver() : holding.consume(step.bound());
  }

  /** The argument that a generic method such as {@code requireNonNull} gives back. */
  static @Nullable Operand returnedArgument(Invoke call) {
    ExecutableElement method = call.method();
    boolean returnsFirst =
        method.getReturnType().getKind() == TypeKind.TYPEVAR
            && !method.getTypeParameters().isEmpty()
            && !call.arguments().isEmpty()
            && method
                .getParameters()
                .getFirst()
                .asType()
                .toString()
                .equals(method.getReturnType().toString());
    return returnsFirst ? call.arguments().getFirst() : null;
  }

  private static boolean isGlue(Invoke call) {
    return Attribution.isStatic(call.method())
        && Attribution.ownerOf(call.method()).getSimpleName().toString().endsWith("Traits");
  }

  private static boolean returnsNoData(Invoke call) {
    TypeKind result = call.method().getReturnType().getKind();
    return result == TypeKind.VOID || result == TypeKind.BOOLEAN;
  }

  private static boolean isArray(Invoke call) {
    return call.type() == null && call.result() != Slot.NONE;
  }

  /** Whether the result of a call could lead to the value. */
  private boolean canLead(Invoke call) {
    TypeMirror type = call.method().getReturnType();
    boolean isData =
        type.getKind() == TypeKind.ARRAY
            && ((ArrayType) type).getComponentType().getKind().isPrimitive();
    return !isData && kinds.canRefer(call.type());
  }

  private Link holderOrContainer(Invoke call) {
    return isArray(call) || kinds.isContainer(call.type()) ? Link.CONTAINER : Link.HOLDER;
  }
}
