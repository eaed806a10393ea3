package dev.pmr4j.it.misbehaviour;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Construction;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.Resources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One run of an operation: its containers, its arguments and the misbehaviour in it. */
final class Run<C extends AllocatorAware> {
  private static final Allocator ELSEWHERE = Allocator.of(Resources.system());

  /** A top-level container, with what it held before the operation. */
  private record Held(
      AllocatorAware container, Supplier<List<String>> reader, List<String> before) {}

  private final Shape<C> shape;
  private final Operations.Operation<C> operation;
  private final Scenario scenario;
  private Memory memory;
  private final Witnesses witnesses = new Witnesses();
  private final List<Held> containers = new ArrayList<>();
  private final List<AllocatorAware> callersOwn = new ArrayList<>();
  private final List<AllocatorAware> offered = new ArrayList<>();
  private final Set<Object> closed = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Allocator allocator;
  private final C subject;
  private PmrArrayList<Object> parent;
  private C other;
  private boolean resourceEnded;

  Run(Shape<C> shape, Operations.Operation<C> operation, Scenario scenario) {
    Trigger.reset();
    Owned.open.clear();

    this.shape = shape;
    this.operation = operation;
    this.scenario = scenario;
    memory = Memory.of(scenario.memory());
    Allocator outermost = scenario.allocator(memory.resource());
    allocator = scenario.nested() ? outermost.inner() : outermost;
    int[] ids =
        IntStream.range(0, operation.size()).map(i -> i < 3 ? 10 * i + 10 : 28 + i).toArray();
    if (scenario.nested()) {
      parent = new PmrArrayList<>(shape.traits(scenario.element()), outermost);
      parent.adopt(filled(allocator, ids));
      parent.adopt(filled(allocator, 5));
      subject = view(parent.getFirst());
      hold(parent, () -> parent.stream().map(row -> shape.read(view(row)).toString()).toList());
    } else {
      subject = own(filled(allocator, ids));
    }
    shape.setRoom(subject, scenario.roomy());
    witnesses.addNeighbours(Allocator.of(memory.resource()));
  }

  /** Runs the operation with its n-th call of user code misbehaving, and returns what was wrong. */
  List<String> problems(int n) {
    Checks checks = new Checks(scenario, operation.promise(), operation.name().startsWith("adopt"));
    try {
      Throwable thrown =
          checks.attempt(
              "the operation",
              () ->
                  Trigger.during(
                      () -> operation.body().accept(subject, this), n, () -> misbehave(checks)));
      checks.mustSucceed("filling witnesses", this::fillWitnesses);
      for (Held held : containers) {
        checks.survivor(
            held.reader, held.before, resourceEnded || closed.contains(held.container), thrown);
      }
      containers.forEach(held -> checks.mustSucceed("closing", held.container::close));
      callersOwn.forEach(object -> checks.mustSucceed("closing", object::close));
      offered.stream()
          .filter(object -> !(object instanceof Owned) || Owned.open.contains(object))
          .forEach(object -> checks.mustSucceed("closing", object::close));
      witnesses.check();
      checks.mustSucceed("closing witnesses", witnesses::close);
      if (!resourceEnded) {
        checks.mustSucceed("looking for leaks", () -> checks.nothingIsLeft(memory));
      }
    } finally {
      Values.expectsBlanks = false;
      memory.close();
    }
    return Trigger.problems();
  }

  boolean hasOther() {
    return other != null;
  }

  // What operations are written with.

  Element element() {
    return scenario.element();
  }

  /** Returns an allocator that equals that of the container under test. */
  Allocator allocator() {
    return allocator;
  }

  /** Returns an allocator that does not. */
  Allocator elsewhere() {
    return ELSEWHERE;
  }

  /** Makes the operation's second container, which holds 20 and 40. */
  C other() {
    return otherOn(allocator, 20, 40);
  }

  /** Makes it with an unequal allocator. */
  C foreign() {
    return otherOn(ELSEWHERE, 20, 40);
  }

  /** Makes it with the same contents as the container under test. */
  C twin() {
    return otherOn(allocator, 10, 20, 30);
  }

  /** Makes an argument, which stays the caller's. */
  Object value(int id) {
    Object value = Trigger.quietly(() -> element().make(id, ELSEWHERE));
    keep(value);
    return value;
  }

  List<Object> values(int... ids) {
    return Arrays.stream(ids).mapToObj(this::value).toList();
  }

  /** Makes an argument for {@code adopt}, which is closed in the end unless it was taken over. */
  Object toAdopt(int id, Allocator where) {
    return Trigger.quietly(
        () -> {
          Object value = element().makeToAdopt(id, where);
          Values.forEachCloseable(value, offered::add);
          return value;
        });
  }

  Construction<Object, RuntimeException> construction(int id) {
    return inner -> {
      Trigger.call(Trigger.Site.CONSTRUCTION);
      return Trigger.quietly(() -> element().makeToAdopt(id, inner));
    };
  }

  /** Checks a result. */
  void see(Object result) {
    Trigger.quietly(() -> Values.describe(result));
  }

  /** Checks a result that is now the caller's to close. */
  void take(Object removed) {
    keep(removed);
    see(removed);
  }

  /** Has a new container checked and closed in the end. */
  C own(C container) {
    hold(container, () -> shape.read(container));
    return container;
  }

  /** Closes a container, which then need not be readable. */
  void close(AllocatorAware container) {
    closed.add(container);
    container.close();
  }

  private void keep(Object value) {
    Trigger.quietly(
        () -> {
          Values.forEachCloseable(value, callersOwn::add);
          return null;
        });
  }

  private void hold(AllocatorAware container, Supplier<List<String>> reader) {
    boolean isUntouched = Trigger.firedAt() == null;
    containers.add(new Held(container, reader, isUntouched ? Trigger.quietly(reader) : null));
  }

  private C otherOn(Allocator where, int... ids) {
    other = Trigger.quietly(() -> own(filled(where, ids)));
    return other;
  }

  private C filled(Allocator where, int... ids) {
    C container = shape.create(element(), where);
    for (int id : ids) {
      shape.add(container, id, this);
    }
    return container;
  }

  @SuppressWarnings("unchecked") // The parent has the shape's traits.
  private C view(Object row) {
    return (C) row;
  }

  private void misbehave(Checks checks) {
    Throwable thrown = checks.attempt("the act", this::act);
    fillWitnesses();
    if (thrown instanceof RuntimeException e && !scenario.swallows()) {
      throw e;
    }
  }

  private void act() {
    switch (scenario.act()) {
      case THROW -> throw new Trigger.Planted();
      case READ -> {
        shape.read(subject);
        containers.stream()
            .filter(held -> !closed.contains(held.container))
            .forEach(held -> see(held.reader.get().size()));
      }
      case RESET_RESOURCE, CLOSE_RESOURCE -> endResource();
      default -> {
        switch (scenario.target()) {
          case SUBJECT -> modify(subject);
          case OTHER -> modify(other);
          case PARENT -> modifyParent();
        }
      }
    }
  }

  private void endResource() {
    witnesses.forget();
    resourceEnded = true;
    if (scenario.act() == Scenario.Act.CLOSE_RESOURCE) {
      memory.close();
      memory = Memory.of(scenario.memory()); // It gets the memory that was just given back.
    } else {
      memory.reset();
    }
  }

  private void modify(C container) {
    switch (scenario.act()) {
      case GROW ->
          IntStream.range(0, shape.growth()).forEach(i -> shape.add(container, 200 + i, this));
      case REMOVE -> shape.removeOne(container);
      case REPLACE -> shape.replaceOne(container, this);
      case CLEAR -> shape.clear(container);
      case CLOSE -> close(container);
      case MOVE -> own(shape.move(container));
      default -> throw new AssertionError(scenario);
    }
  }

  private void modifyParent() {
    switch (scenario.act()) {
      case GROW -> parent.addAll(Collections.nCopies(9, own(filled(ELSEWHERE))));
      case REMOVE -> parent.subList(0, 1).clear();
      case REPLACE -> parent.set(0, own(filled(ELSEWHERE, 7)));
      case CLEAR -> parent.clear();
      case CLOSE -> close(parent);
      case MOVE -> {
        var moved = parent.move();
        hold(moved, () -> moved.stream().map(row -> shape.read(view(row)).toString()).toList());
      }
      default -> throw new AssertionError(scenario);
    }
  }

  private void fillWitnesses() {
    witnesses.fill(memory);
  }
}
