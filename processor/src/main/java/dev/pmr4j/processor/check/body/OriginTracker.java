package dev.pmr4j.processor.check.body;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.pmr4j.processor.check.body.Call.Input;
import dev.pmr4j.processor.check.body.Origin.Role;
import dev.pmr4j.processor.check.body.Origin.Source;
import dev.pmr4j.processor.check.body.Trace.Holder;
import dev.pmr4j.processor.check.body.Trace.Place;
import dev.pmr4j.processor.check.code.Attribution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/**
 * Follows allocators, and the objects built on them, through one body and into the helpers that it
 * calls in the same top-level class.
 */
final class OriginTracker extends FlowScanner<Origin> {
  /** Deep enough for real helpers, and it bounds the cost of a body. */
  private static final int MAX_CALL_DEPTH = 3;

  private final Subject subject;
  private final Attribution code;
  private final CallModel model;
  private final Excuses excuses;
  private final Trace trace;
  private final Deque<MethodTree> callees = new ArrayDeque<>();
  private Place place = Place.BODY;
  private @Nullable MethodInvocationTree detour;

  private OriginTracker(Subject subject, @Nullable MethodTree method) {
    this.subject = subject;
    this.code = subject.code();
    this.model = new CallModel(subject);
    this.excuses = new Excuses(subject, this);
    this.trace = new Trace(method);
  }

  static Trace ofClassInitialization(Subject subject) {
    OriginTracker tracker = new OriginTracker(subject, null);
    tracker.runInitializers(true);
    return tracker.trace;
  }

  static Trace ofMethod(Subject subject, MethodTree method) {
    OriginTracker tracker = new OriginTracker(subject, method);
    method.getParameters().forEach(tracker::declareParameter);
    tracker.call(method.getBody());
    for (Trace.Store store : tracker.trace.stores) {
      tracker.trace.fieldsAtExit.put(store.field(), tracker.state().get(store.field()));
    }
    return tracker.trace;
  }

  private void declareParameter(VariableTree tree) {
    if (code.elementOf(tree) instanceof VariableElement parameter) {
      TypeElement type = Attribution.classOf(parameter.asType());
      if (subject.isAllocatorArg(parameter)) {
        set(parameter, Origin.allocator(Source.GIVEN, tree));
      } else if (subject.isAllocator(type)) {
        set(parameter, Origin.allocator(Source.ARGUMENT, tree));
      } else if (type != null) {
        set(parameter, Origin.borrowed(Source.ARGUMENT, tree, type));
      }
    }
  }

  private void runInitializers(boolean statics) {
    for (Tree member : subject.tree().getMembers()) {
      if (member instanceof BlockTree block && block.isStatic() == statics) {
        evaluate(block);
      } else if (member instanceof VariableTree variable
          && variable.getInitializer() != null
          && code.elementOf(variable) instanceof VariableElement field
          && Attribution.isStatic(field) == statics) {
        ExpressionTree initializer = variable.getInitializer();
        store(field, statics ? Holder.CLASS : Holder.THIS, initializer, evaluate(initializer));
      }
    }
  }

  private Set<Origin> in(Place inner, Supplier<Set<Origin>> walk) {
    Place outer = place;
    place = outer == Place.LAMBDA ? outer : inner;
    Set<Origin> result = walk.get();
    place = outer;
    return result;
  }

  @Override
  void assume(ExpressionTree condition, boolean outcome) {
    excuses.assume(condition, outcome);
  }

  @Override
  Set<Origin> leavingBranch(Set<Origin> value) {
    return excuses.apply(value);
  }

  @Override
  void open(Tree resource) {
    evaluate(resource);
    TypeElement type = code.classOf(resource);
    if (code.elementOf(resource) instanceof VariableElement variable
        && !subject.types().isAware(type)
        && (subject.isAllocator(type) || state().get(variable).stream().noneMatch(this::isOwned))) {
      set(variable, Origin.allocator(Source.SCOPED, resource));
    }
  }

  private boolean isOwned(Origin origin) {
    return origin.role() == Role.OWNED;
  }

  @Override
  void returned(ExpressionTree expression, Set<Origin> value) {
    if (callees.isEmpty()) {
      trace.returns.merge(expression, value, FlowState::union);
    }
  }

  @Override
  void discard(ExpressionTree expression) {
    trace.discarded.add(expression);
    evaluate(expression);
  }

  @Override
  public Set<Origin> visitVariable(VariableTree tree, @Nullable Void unused) {
    Set<Origin> value = evaluate(tree.getInitializer());
    if (code.elementOf(tree) instanceof VariableElement variable) {
      set(variable, excuses.apply(value));
    }
    return Set.of();
  }

  @Override
  public Set<Origin> visitInstanceOf(InstanceOfTree tree, @Nullable Void unused) {
    Set<Origin> value = evaluate(tree.getExpression());
    if (tree.getPattern() instanceof BindingPatternTree pattern
        && code.elementOf(pattern.getVariable()) instanceof VariableElement variable) {
      set(variable, value);
    }
    return Set.of();
  }

  @Override
  public Set<Origin> visitBinary(BinaryTree tree, @Nullable Void unused) {
    Set<Origin> left = evaluate(tree.getLeftOperand());
    Set<Origin> right = evaluate(tree.getRightOperand());
    excuses.notice(tree, FlowState.union(left, right));
    return Set.of();
  }

  @Override
  public Set<Origin> visitIdentifier(IdentifierTree tree, @Nullable Void unused) {
    if (Attribution.isThis(tree)) {
      return Origin.borrowed(Source.GIVEN, tree, subject.type());
    }
    if (!(code.elementOf(tree) instanceof VariableElement variable)) {
      return Set.of();
    }
    if (variable.getKind().isField()) {
      return read(variable, tree);
    }
    // The caller's object is wrong where it is used; anything else, where it was made.
    return Origin.flatMap(
        state().get(variable),
        origin -> Set.of(origin.isCallers() && callees.isEmpty() ? origin.blaming(tree) : origin));
  }

  @Override
  public Set<Origin> visitMemberSelect(MemberSelectTree tree, @Nullable Void unused) {
    if (Attribution.isThis(tree)) {
      return Origin.borrowed(Source.GIVEN, tree, code.classOf(tree));
    }
    Set<Origin> owner = evaluate(tree.getExpression());
    VariableElement field = code.fieldOf(tree);
    if (field == null) {
      return Set.of();
    }
    if (Attribution.isStatic(field) || Attribution.isThis(tree.getExpression())) {
      return read(field, tree);
    }
    TypeElement type = code.classOf(tree);
    boolean isPart = subject.types().isAware(type) || subject.isAllocator(type);
    // A plain field of an object on a scoped resource is on the heap, and outlives the scope.
    return Origin.flatMap(
        model.partOf(owner, tree, type),
        origin -> isPart || origin.source() != Source.SCOPED ? Set.of(origin) : Set.of());
  }

  /** Reads a static field or one of this object. A member was checked when it was stored. */
  private Set<Origin> read(VariableElement field, Tree tree) {
    TypeElement type = code.classOf(tree);
    boolean isStatic = Attribution.isStatic(field);
    if (subject.isAllocator(type)) {
      return isStatic ? Origin.allocator(Source.STATIC, tree) : readAllocator(field, tree);
    }
    return CallModel.canHoldAllocator(type)
        ? Origin.borrowed(isStatic ? Source.STATIC : Source.GIVEN, tree, type)
        : Set.of();
  }

  private Set<Origin> readAllocator(VariableElement field, Tree tree) {
    Set<Origin> stored = state().get(field);
    return stored.isEmpty() ? Origin.allocator(Source.GIVEN, tree) : stored;
  }

  @Override
  public Set<Origin> visitNewArray(NewArrayTree tree, @Nullable Void unused) {
    tree.getDimensions().forEach(this::evaluate);
    Set<Origin> elements = Set.of();
    if (tree.getInitializers() != null) {
      for (ExpressionTree element : tree.getInitializers()) {
        elements = FlowState.union(elements, evaluate(element));
      }
    }
    return elements;
  }

  @Override
  public Set<Origin> visitAssignment(AssignmentTree tree, @Nullable Void unused) {
    ExpressionTree target = Attribution.bare(tree.getVariable());
    boolean isElement = target instanceof ArrayAccessTree;
    while (target instanceof ArrayAccessTree element) {
      evaluate(element.getIndex());
      target = Attribution.bare(element.getExpression());
    }
    Set<Origin> holder =
        target instanceof MemberSelectTree select ? evaluate(select.getExpression()) : Set.of();
    Set<Origin> value = excuses.apply(evaluate(tree.getExpression()));
    VariableElement field = target instanceof MethodInvocationTree ? null : code.fieldOf(target);
    if (field == null) {
      if (!isElement && code.elementOf(target) instanceof VariableElement local) {
        set(local, value);
      }
    } else if (Attribution.isStatic(field)) {
      store(field, Holder.CLASS, tree.getExpression(), value);
    } else if (code.ownFieldOf(target) != null) {
      Set<Origin> before = state().get(field);
      store(field, Holder.THIS, tree.getExpression(), value);
      if (isElement || value.stream().anyMatch(origin -> isReadOf(field, origin))) {
        set(field, FlowState.union(before, value));
      }
    } else if (holder.stream().anyMatch(Origin::isCallers)) {
      store(field, Holder.CALLER, tree.getExpression(), value);
      excuses.noticeHandOver(value);
    }
    return value;
  }

  private boolean isReadOf(VariableElement field, Origin origin) {
    return origin.role() == Role.BORROWED
        && origin.at() instanceof ExpressionTree read
        && field.equals(code.ownFieldOf(read));
  }

  private void store(
      VariableElement field, Holder holder, ExpressionTree expression, Set<Origin> value) {
    Set<Origin> stored = excuses.apply(value);
    trace.stores.add(new Trace.Store(field, holder, expression, stored, place, detour));
    if (holder == Holder.THIS) {
      set(field, stored);
    }
  }

  @Override
  public Set<Origin> visitLambdaExpression(LambdaExpressionTree tree, @Nullable Void unused) {
    if (tree.getBody() instanceof ExpressionTree body && code.returnsNothing(tree)) {
      trace.discarded.add(body);
    }
    aside(
        () -> {
          // The lambda's result and stores may well be used inside the scopes that are open now.
          state().replaceAll(OriginTracker::withoutScopes);
          in(Place.LAMBDA, () -> call(tree.getBody()));
        });
    return Origin.borrowed(Source.GIVEN, tree, null); // It may have captured anything.
  }

  private static Set<Origin> withoutScopes(Set<Origin> origins) {
    return Origin.flatMap(origins, o -> Set.of(o.source() == Source.SCOPED ? o.unknown() : o));
  }

  @Override
  public Set<Origin> visitMemberReference(MemberReferenceTree tree, @Nullable Void unused) {
    return Origin.anyGiven(evaluate(tree.getQualifierExpression()))
        ? Origin.borrowed(Source.GIVEN, tree, null)
        : Set.of();
  }

  @Override
  public Set<Origin> visitNewClass(NewClassTree tree, @Nullable Void unused) {
    evaluate(tree.getEnclosingExpression());
    ExecutableElement constructor = Objects.requireNonNull(code.methodOf(tree));
    TypeElement type = Attribution.ownerOf(constructor);
    // An inner class sees the fields, and perhaps the locals, around it.
    boolean isInner = type.getNestingKind().isNested() && !Attribution.isStatic(type);
    Input outer =
        new Input(tree, null, isInner ? Origin.borrowed(Source.GIVEN, tree, null) : Set.of());
    Call call = new Call(tree, constructor, type, outer, inputs(tree.getArguments()));
    return noteCreation(call, model.resultOf(call));
  }

  @Override
  public Set<Origin> visitMethodInvocation(MethodInvocationTree tree, @Nullable Void unused) {
    ExecutableElement method = Objects.requireNonNull(code.methodOf(tree));
    Input receiver = receiver(tree, method);
    Call call = new Call(tree, method, code.classOf(tree), receiver, inputs(tree.getArguments()));
    if (call.isConstructor()) {
      delegate(tree, call);
      return Set.of();
    }
    excuses.notice(call);
    noteInsertion(tree, call);
    if (callees.isEmpty() && model.isOnContainer(call)) {
      trace.containerCalls.add(tree);
    }
    MethodTree helper = subject.survey().declarationOf(method);
    return noteCreation(
        call,
        helper != null && isWorthEntering(tree, call) && canEnter(helper)
            ? resultOfHelper(call, enter(helper, call))
            : model.resultOf(call));
  }

  private void noteInsertion(MethodInvocationTree tree, Call call) {
    ExpressionTree receiver = Attribution.receiverOf(tree);
    VariableElement field = receiver == null ? null : code.ownFieldOf(receiver);
    if (field != null
        && Library.INSERTIONS.contains(call.name())
        && subject.types().isCollection(call.receiver().type())
        && !model.isOnContainer(call)
        && state().get(field).stream().noneMatch(o -> subject.types().isContainer(o.type()))) {
      for (Input argument : call.arguments()) {
        trace.insertions.add(
            new Trace.Store(field, Holder.THIS, tree, argument.origins(), place, detour));
      }
    }
  }

  private Input receiver(MethodInvocationTree tree, ExecutableElement method) {
    ExpressionTree receiver = Attribution.receiverOf(tree);
    Set<Origin> origins = evaluate(receiver);
    if (Attribution.isStatic(method) || method.getKind() == ElementKind.CONSTRUCTOR) {
      return new Input(tree, null, Set.of());
    }
    return receiver == null
        ? new Input(tree, subject.type(), Origin.borrowed(Source.GIVEN, tree, subject.type()))
        : new Input(receiver, code.classOf(receiver), origins);
  }

  private List<Input> inputs(List<? extends ExpressionTree> arguments) {
    List<Input> inputs = new ArrayList<>();
    for (ExpressionTree argument : arguments) {
      inputs.add(new Input(argument, code.classOf(argument), excuses.apply(evaluate(argument))));
    }
    return inputs;
  }

  private Set<Origin> noteCreation(Call call, Set<Origin> result) {
    boolean creates =
        call.isConstructor()
            || call.name().equals("move")
            || (Attribution.isStatic(call.method())
                && !Library.PASS_THROUGH.contains(Library.qualifiedName(call.method()))
                && (Library.isGlue(call.method())
                    || call.arguments().stream()
                        .noneMatch(a -> subject.types().isAware(a.type()))));
    if (creates && !result.isEmpty() && result.stream().allMatch(this::isOwned)) {
      trace.creations.add(call.tree());
    }
    return result;
  }

  private void delegate(MethodInvocationTree tree, Call call) {
    MethodTree target = subject.survey().declarationOf(call.method());
    boolean isSuper = Attribution.nameOf(tree).equals("super");
    if (isSuper || call.method().getParameters().stream().anyMatch(subject::isAllocatorArg)) {
      if (!excuses.isExcused()) {
        trace.delegations.add(new Trace.Delegation(call, detour));
      }
    } else if (target != null && canEnter(target)) {
      MethodInvocationTree outer = detour;
      detour = outer == null && !call.reachesGiven() ? tree : outer;
      enter(target, call);
      detour = outer;
    }
    if (isSuper) {
      in(
          Place.INITIALIZER,
          () -> {
            runInitializers(false);
            return Set.of();
          });
    }
  }

  /** Whether a call certainly runs the body in this file, and that body can matter. */
  private boolean isWorthEntering(MethodInvocationTree tree, Call call) {
    Set<Modifier> modifiers = call.method().getModifiers();
    boolean isExact =
        modifiers.contains(Modifier.STATIC)
            || (Attribution.isOnThis(tree)
                && Attribution.ownerOf(call.method()).equals(subject.type())
                && (modifiers.contains(Modifier.PRIVATE)
                    || modifiers.contains(Modifier.FINAL)
                    || subject.type().getModifiers().contains(Modifier.FINAL)));
    boolean mayBuildMembers =
        subject.family() != null
            && trace.method != null
            && trace.method.getName().contentEquals("<init>")
            && (call.method().getReturnType().getKind() == TypeKind.VOID
                || CallModel.canHoldAllocator(call.resultType()));
    return isExact
        && !call.method().isVarArgs()
        && (mayBuildMembers
            || subject.types().isAware(call.resultType())
            || subject.isAllocator(call.resultType()));
  }

  private boolean canEnter(MethodTree callee) {
    return callees.size() < MAX_CALL_DEPTH && !callees.contains(callee);
  }

  private Set<Origin> enter(MethodTree callee, Call call) {
    int count = Math.min(callee.getParameters().size(), call.arguments().size());
    for (int i = 0; i < count; i++) {
      set(call.method().getParameters().get(i), call.arguments().get(i).origins());
    }
    callees.push(callee);
    Set<Origin> result = in(Place.CALLEE, () -> call(callee.getBody()));
    callees.pop();
    return result;
  }

  /**
   * A helper may serve other callers rightly, so the call takes the blame, and only if no path
   * through the helper uses the allocator. A scope inside the helper is reported there.
   */
  private static Set<Origin> resultOfHelper(Call call, Set<Origin> returned) {
    boolean sometimesRight = !returned.stream().allMatch(Origin::isAstray);
    boolean passesScope =
        call.inputs().stream()
            .flatMap(input -> input.origins().stream())
            .anyMatch(origin -> origin.source() == Source.SCOPED);
    return Origin.flatMap(
        passesScope ? returned : withoutScopes(returned),
        origin -> Set.of((sometimesRight ? origin.excused() : origin).blaming(call.tree())));
  }
}
