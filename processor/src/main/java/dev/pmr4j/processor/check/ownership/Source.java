package dev.pmr4j.processor.check.ownership;

import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Kinds;
import dev.pmr4j.processor.check.flow.Graph;
import dev.pmr4j.processor.check.flow.Slot;
import dev.pmr4j.processor.check.flow.Step;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import dev.pmr4j.processor.check.flow.Step.Operand;
import java.util.HashSet;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * The allocator that a value is built on.
 *
 * @param slots the variables that name it, or the resource behind it
 * @param freesInBulk whether it spares its objects their {@code close()}
 * @param needsClosing whether an object on it is known to leak unless it is closed
 */
record Source(Set<Slot> slots, boolean freesInBulk, boolean needsClosing) {
  static Source of(Program program, Graph graph, @Nullable Operand allocator) {
    if (allocator == null) {
      return new Source(Set.of(), false, false);
    }
    Kinds kinds = program.kinds();
    Set<Slot> slots = new HashSet<>();
    boolean bulk = false;
    boolean known = program.coverage().covers(allocator.type(), kinds);
    Slot slot = allocator.slot();
    TypeElement type = allocator.type();
    while (slot != null && slots.add(slot)) {
      VariableElement variable = slot.variable();
      type = variable == null ? type : Attribution.classOf(variable.asType());
      // An Arena cannot free one block, so it makes no difference who closes it.
      bulk |= kinds.isA(type, Kinds.ARENA);
      known |= kinds.isA(type, "dev.pmr4j.resource.TestResource");
      Invoke maker = graph.makerOf(slot);
      // A resource that this body makes is checked itself, and one finding is enough.
      bulk |= maker != null && maker.isConstructor() && kinds.freesInBulk(maker.type());
      bulk |=
          (kinds.freesInBulk(type) || (maker != null && kinds.freesInBulk(maker.type())))
              && isEnded(slots, program);
      if (maker == null) {
        Step.Assign write = graph.onlyWriteTo(slot);
        slot = write == null ? null : write.source();
      } else if (kinds.isA(maker.type(), Kinds.ALLOCATOR) && maker.name().equals("of")) {
        slot = maker.arguments().getFirst().slot();
        type = maker.arguments().getFirst().type();
      } else {
        known |= kinds.isLibraryAllocator(maker.type()) && maker.name().equals("system");
        slot = null;
      }
    }
    for (Step.Assign copy : graph.steps(Step.Assign.class)) {
      // Until a later copy, the field holds some other allocator. The walk sees that copy itself.
      if (copy.target().isField()
          && copy.source().variable() != null
          && slots.contains(copy.source())
          && program.code().positionOf(copy.tree()) < program.code().positionOf(allocator.tree())) {
        slots.add(copy.target());
      }
    }
    slots.removeIf(each -> each.variable() == null);
    return new Source(slots, bulk, known);
  }

  /** Whether some code in the class closes or resets one of these variables. */
  private static boolean isEnded(Set<Slot> slots, Program program) {
    return slots.stream().anyMatch(program.graphs().uses()::isEnded);
  }
}
