package dev.pmr4j.internal.store;

import dev.pmr4j.internal.codec.Scope;

/** Turns a new, empty box into the place of a snapshot's value. */
public final class Residents {
  private static final Refusals REFUSALS =
      new Refusals(
          Refusals.USUAL.closed(),
          "This snapshot is read-only: open it with Snapshot.Option.WRITABLE, or copy the value");

  private Residents() {}

  /** Makes the box count for no level of nesting, and leaves its end to the snapshot. */
  public static void prepare(Store box, boolean writable) {
    box.rescope(Scope.above(box.allocator()));
    box.scope().tenure().reach(Scope.MAX_DEPTH);
    box.root.isKept = true;
    if (!writable) {
      box.readOnly = true;
      box.refuseWith(REFUSALS);
    }
  }

  /** Shows the box a block with one value in it. */
  public static void moveIn(Store box, long block) {
    box.setBlock(block, 1);
    box.size = 1;
  }
}
