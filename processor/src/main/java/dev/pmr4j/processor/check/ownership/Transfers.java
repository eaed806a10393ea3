package dev.pmr4j.processor.check.ownership;

import dev.pmr4j.processor.check.code.Conventions;
import dev.pmr4j.processor.check.flow.Graph;
import dev.pmr4j.processor.check.flow.Slot;
import dev.pmr4j.processor.check.flow.Step;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import dev.pmr4j.processor.check.flow.Step.Operand;
import org.jspecify.annotations.Nullable;

/**
 * A transfer to another allocator often returns a receipt that cannot be closed, with the new value
 * inside. The getter of a receipt does not lend: nobody but its caller can close the value.
 */
final class Transfers {
  private Transfers() {}

  /** The allocator of the value that a call takes from a receipt; null for any other call. */
  static @Nullable Operand destinationOf(
      Invoke getter, Graph graph, Creations creations, Program program) {
    Slot receipt = getter.receiver().slot();
    if (receipt.isField()
        || !getter.arguments().isEmpty()
        || !program.kinds().isCloseable(getter.type())
        || program.isAllocator(getter.type())
        || program.kinds().isCloseable(getter.receiver().type())) {
      return null;
    }
    Step.Assign write = receipt.isTemporary() ? null : graph.onlyWriteTo(receipt);
    Invoke transfer = graph.makerOf(write == null ? receipt : write.source());
    return transfer != null
            && Conventions.transfers(transfer.name())
            && isOnlyWayOut(getter, graph, program)
        ? creations.allocatorOf(transfer)
        : null;
  }

  /** Whether no other call, variable or lambda can get the value from the receipt. */
  private static boolean isOnlyWayOut(Invoke getter, Graph graph, Program program) {
    Slot receipt = getter.receiver().slot();
    return graph.steps(Step.class).stream()
        .noneMatch(
            step ->
                switch (step) {
                  case Invoke call when call.receiver().slot() == receipt ->
                      !call.tree().equals(getter.tree()) && call.result() != Slot.NONE;
                  case Invoke call -> call.arguments().stream().anyMatch(a -> a.slot() == receipt);
                  case Step.Assign copy -> copy.source() == receipt;
                  case Step.Publish copy -> copy.source() == receipt;
                  case Step.Insert copy -> copy.source() == receipt;
                  case Step.Capture capture ->
                      program.graphs().uses().in(capture.code()).contains(receipt);
                  default -> false;
                });
  }
}
