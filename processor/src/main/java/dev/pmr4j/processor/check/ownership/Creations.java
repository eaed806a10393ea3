package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Conventions;
import dev.pmr4j.processor.check.code.Kinds;
import dev.pmr4j.processor.check.flow.Graph;
import dev.pmr4j.processor.check.flow.Slot;
import dev.pmr4j.processor.check.flow.Step;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import dev.pmr4j.processor.check.flow.Step.Operand;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Says which calls make an owned value, and on which allocator. */
final class Creations {
  /**
   * A call that makes a value.
   *
   * @param lossMatters whether the value is known to leak if it is not closed
   */
  record Creation(Invoke call, Value value, boolean lossMatters) {}

  /** What a method returns, if that is new: the link to it, and whether losing it matters. */
  private record Product(Link link, boolean lossMatters) {}

  private final Program program;
  private final Attribution code;
  private final Kinds kinds;
  private final Map<Graph, List<Creation>> creations = new HashMap<>();
  private final Map<Graph, Optional<Product>> products = new HashMap<>();

  private final Map<Tree, Boolean> allocating = new HashMap<>();
  private final Fates fates;

  Creations(Program program) {
    this.program = program;
    this.fates = new Fates(program, this);
    this.code = program.code();
    this.kinds = program.kinds();
  }

  Fates fates() {
    return fates;
  }

  List<Creation> in(Graph graph) {
    List<Creation> found = creations.get(graph);
    if (found == null) {
      creations.put(graph, List.of()); // First, so that recursion ends.
      found = new ArrayList<>();
      Set<Tree> seen = new HashSet<>();
      for (Invoke call : graph.steps(Invoke.class)) {
        Creation creation = seen.add(call.tree()) ? read(graph, call) : null;
        if (creation != null) {
          found.add(creation);
        }
      }
      creations.put(graph, found);
    }
    return found;
  }

  /** Whether a call takes memory from an allocator, and so may fail for the lack of it. */
  boolean allocates(Invoke call) {
    return allocating.computeIfAbsent(call.tree(), _ -> takesMemory(call));
  }

  private boolean takesMemory(Invoke call) {
    return allocatorOf(call) == null
        ? Conventions.allocates(call.name())
            && !call.isOnThis()
            && kinds.isCloseable(call.receiver().type())
        : isMadeByConvention(call) && !startsEmpty(call);
  }

  /** Whether a call makes an object that takes its memory only later. */
  boolean startsEmpty(Invoke call) {
    if (Kinds.copies(call.type())) {
      return call.isConstructor()
          && call.arguments().stream()
              .allMatch(
                  argument -> isAllocator(argument) || kinds.isA(argument.type(), Kinds.TRAITS));
    }
    return (call.isConstructor() || call.name().matches("(create|new|empty).*"))
        && !program.isAllocator(call.type())
        && kinds.allocatesOnDemand(call.type());
  }

  /** The allocator that a call is made on or given. */
  @Nullable Operand allocatorOf(Invoke call) {
    if (isAllocator(call.receiver())) {
      return call.receiver();
    }
    List<? extends VariableElement> parameters = call.method().getParameters();
    for (int i = 0; i < Math.min(parameters.size(), call.arguments().size()); i++) {
      // As a key or an element, an allocator is an object like any other.
      TypeElement declared = Attribution.classOf(parameters.get(i).asType());
      if (isAllocator(call.arguments().get(i))
          && declared != null
          && !declared.getQualifiedName().contentEquals("java.lang.Object")) {
        return call.arguments().get(i);
      }
    }
    return null;
  }

  // What an allocator builds on itself is its own bookkeeping.
  private boolean isAllocator(Operand operand) {
    return operand.slot() != Slot.THIS && program.isAllocator(operand.type());
  }

  private @Nullable Creation read(Graph graph, Invoke call) {
    TypeElement type = call.type();
    boolean isSegment = kinds.isSegment(type);
    if (call.result() == Slot.NONE
        || !(isSegment || kinds.isCloseable(type) || kinds.holdsCloseables(typeOf(call)))) {
      return null;
    }
    if (retainsView(graph, call)) {
      return new Creation(call, new Value(type, Link.SAME, Set.of(), false, true), true);
    }
    Operand destination = Transfers.destinationOf(call, graph, this, program);
    if (destination != null) {
      Source source = Source.of(program, graph, destination);
      Value value = new Value(type, Link.SAME, source.slots(), false, !source.freesInBulk());
      return new Creation(call, value, source.needsClosing());
    }
    if (runsFactory(graph, call)) {
      Link link = kinds.isContainer(type) ? Link.CONTAINER : Link.SAME;
      TypeElement made = link == Link.SAME ? type : kinds.elementOf(typeOf(call));
      return new Creation(
          call, new Value(made, link, Set.of(), program.isAllocator(made), true), true);
    }
    Graph body = call.isConstructor() ? null : program.bodyOf(call.method());
    if (body == null && makesMany(call)) {
      Source source = Source.of(program, graph, allocatorOf(call));
      TypeElement made = kinds.elementOf(typeOf(call));
      Value value = new Value(made, Link.CONTAINER, source.slots(), false, !source.freesInBulk());
      return new Creation(call, value, source.needsClosing());
    }
    boolean byConvention = isMadeByConvention(call) && (body == null || looksNew(call, body));
    Product product = byConvention || body == null || isSegment ? null : productOf(body);
    if (!byConvention && product == null) {
      return null;
    }
    Operand allocator = allocatorOf(call);
    Source source = Source.of(program, graph, allocator);
    boolean isAllocator = program.isAllocator(type);
    Value value =
        new Value(
            type,
            product == null ? Link.SAME : product.link,
            source.slots(),
            isAllocator,
            !isSegment && !source.freesInBulk());
    boolean lossMatters =
        source.needsClosing()
            || (allocator == null && (product != null ? product.lossMatters : isCovered(type)));
    return new Creation(call, value, lossMatters && !adaptsParameter(call, graph));
  }

  /**
   * A nameless wrapper around the caller's stream is left open, since closing it closes that too.
   */
  private boolean adaptsParameter(Invoke call, Graph graph) {
    return call.isConstructor()
        && graph.steps(Step.Assign.class).stream().noneMatch(step -> step.source() == call.result())
        && call.arguments().stream()
            .anyMatch(
                argument ->
                    graph.parameters().contains(argument.slot())
                        && kinds.isCloseable(argument.type())
                        && !program.isAllocator(argument.type())
                        && !kinds.isA(call.type(), argument.type()));
  }

  private @Nullable TypeMirror typeOf(Invoke call) {
    return code.typeOf(call.tree());
  }

  private boolean isCovered(@Nullable TypeElement type) {
    return program.coverage().covers(type, kinds) || kinds.isCounted(type);
  }

  private boolean isMadeByConvention(Invoke call) {
    TypeElement type = call.type();
    String name = call.name();
    if (call.result() == Slot.NONE || !(kinds.isCloseable(type) || kinds.isSegment(type))) {
      return false;
    }
    if (program.isAllocator(type)) {
      boolean isOwnChild =
          call.arguments().stream()
              .anyMatch(a -> a.slot() == Slot.THIS && program.isAllocator(a.type()));
      return (call.isConstructor() && !isOwnChild)
          || (Conventions.makesAllocator(name)
              && (Attribution.isStatic(call.method()) || allocatorOf(call) != null));
    }
    if (allocatorOf(call) == null) {
      return kinds.isCounted(type)
          && kinds.isCounted(call.receiver().type())
          && !call.isOnThis()
          && !program.coverage().allocators().isEmpty()
          && Conventions.countsAnew(call.method());
    }
    boolean returnsReceiver =
        !kinds.isSegment(type)
            && Objects.equals(type, call.receiver().type())
            && name.matches("(set|with|use)([A-Z].*)?|alloc(ator)?");
    return call.isConstructor()
        || !(isGetter(call) || returnsReceiver || Calls.returnedArgument(call) != null);
  }

  /** Whether a call that involves an allocator returns an array or a collection of new values. */
  private boolean makesMany(Invoke call) {
    TypeElement element = kinds.elementOf(typeOf(call));
    return (call.type() == null || kinds.isA(call.type(), "java.util.Collection"))
        && kinds.isCloseable(element)
        && !program.isAllocator(element)
        && !call.isConstructor()
        && allocatorOf(call) != null
        && !isGetter(call);
  }

  /** Whether a call that involves an allocator only lends its result. */
  private boolean isGetter(Invoke call) {
    // An allocator has one empty object for all, and wants back what is borrowed from it.
    String maker = isAllocator(call.receiver()) ? "borrow" : "empty";
    return Conventions.lends(call.name()) && !call.name().startsWith(maker);
  }

  /** Whether a body that can be read bears out the convention that its result is new. */
  private boolean looksNew(Invoke call, Graph body) {
    List<Slot> returned =
        body.steps(Step.Assign.class).stream()
            .filter(step -> step.target() == Slot.RESULT)
            .map(Step.Assign::source)
            .toList();
    if (isAllocator(call.receiver()) || kinds.isSegment(call.type())) {
      return returned.stream().noneMatch(Slot::isField);
    }
    return in(body).isEmpty()
        && body.steps(Invoke.class).stream()
            .anyMatch(made -> made.isConstructor() && returned.contains(made.result()));
  }

  private @Nullable Product productOf(Graph body) {
    Optional<Product> product = products.get(body);
    if (product == null) {
      products.put(body, Optional.empty()); // First, so that recursion ends.
      product = Optional.ofNullable(findProduct(body));
      products.put(body, product);
    }
    return product.orElse(null);
  }

  private @Nullable Product findProduct(Graph body) {
    Product product = null;
    for (Creation creation : in(body)) {
      if (!creation.value.needsClosing()) {
        continue;
      }
      for (Walk.Outcome outcome :
          new Walk(program, this, creation.value).from(body, creation.call)) {
        Holding holding = outcome.holding();
        Link link = holding.linkOf(Slot.RESULT);
        if (link == null || link == Link.USER || !holding.isOpen()) {
          continue;
        }
        if (!holding.fields().isEmpty() || holding.doubt() != null) {
          return null; // It has another owner.
        }
        product = new Product(link, creation.lossMatters);
      }
    }
    return product;
  }

  /** Whether a call raises the count of an object that has no name, for a variable to hold. */
  private boolean retainsView(Graph graph, Invoke call) {
    return call.name().equals("retain")
        && call.arguments().isEmpty()
        && kinds.isCounted(call.type())
        && !program.coverage().allocators().isEmpty()
        && call.receiver().slot().isTemporary()
        && graph.variableOf(call) != Slot.NONE;
  }

  /** Whether a call gives the result of a function that makes a value, or a stream of them. */
  private boolean runsFactory(Graph graph, Invoke call) {
    if (Kinds.isJdk(Attribution.ownerOf(call.method())) && Conventions.maps(call.name())) {
      return call.arguments().stream().anyMatch(argument -> isFactory(argument.tree()));
    }
    Step.Assign write = graph.onlyWriteTo(call.receiver().slot());
    return call.method().getModifiers().contains(Modifier.ABSTRACT)
        && write != null
        && write.tree() instanceof VariableTree declaration
        && isFactory(declaration.getInitializer());
  }

  /** Whether a lambda or a method reference returns a value that it has made. */
  boolean isFactory(@Nullable Tree function) {
    Graph body = function instanceof LambdaExpressionTree ? program.graphs().of(function) : null;
    if (function instanceof MemberReferenceTree reference
        && code.elementOf(reference) instanceof ExecutableElement method) {
      TypeElement on = code.classOf(reference.getQualifierExpression());
      if (program.coverage().covers(on, kinds)) {
        TypeElement made = Attribution.classOf(method.getReturnType());
        return kinds.isCloseable(made)
            && !program.isAllocator(made)
            && !Conventions.lends(reference.getName().toString());
      }
      body = program.bodyOf(method);
    }
    Product product = body == null ? null : productOf(body);
    return product != null && product.lossMatters;
  }
}
