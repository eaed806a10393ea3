package dev.pmr4j.internal.store;

import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;

/**
 * Stands in for a top-level container as the parent of the handles on one element, for as long as
 * its borrower has that container to itself. It has a root of its own, so all those handles end
 * together, and lending for a read writes nothing that other threads use.
 */
public final class Loan extends Store {
  private static final String ENDED =
      "This reference, view or cursor has ended with the PmrConcurrentHashMap callback that it came"
          + " from. Keep a copy instead, such as toRecord() or List.copyOf(view)";
  private static final Refusals OF_UPDATE = new Refusals(ENDED, Refusals.USUAL.readOnly());
  private static final Refusals OF_READ =
      new Refusals(ENDED, "A callback of read cannot write: use update");

  private final Store lender;

  /** Borrows from a container that has just been checked. */
  public Loan(Store lender, boolean writable) {
    super(
        lender.codec,
        writable
            ? new Site(Site.Kind.TOP_LEVEL, lender.scope(), null)
            : Site.aside(lender.scope()));
    this.lender = lender;
    readOnly = !writable;
    refuseWith(writable ? OF_UPDATE : OF_READ);
  }

  /** Ends every handle that came from this. */
  public void end() {
    root.closed = true;
    tick();
    if (!readOnly) {
      root.tenure.setOccupant(lender.root);
    }
  }

  /** The element stays the lender's. */
  @Override
  protected void dispose(Remains remains) {}

  /** Only elements that hold no object are lent, so a search has nothing to find. */
  @Override
  public void forEachPart(Parts visitor) {}
}
