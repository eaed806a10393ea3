package dev.pmr4j.internal.memory;

import org.jspecify.annotations.Nullable;

/**
 * A container or a generated object, as a link in the chain of who holds whom. The chain errs only
 * towards "it may be inside". So it rules that out at once for nearly every swap and move, and
 * leaves the rest to a search.
 */
public final class Holder {
  private static final Holder UNKNOWN = new Holder();

  /** Adoption can close the chain into a ring. */
  private static final int MAX_LINKS = 4096;

  private @Nullable Holder above;

  public void moveInto(Holder newOwner) {
    above = newOwner;
  }

  /** Exchanges places in the chain. */
  public void exchangeOwners(Holder other) {
    Holder mine = above;
    above = other.above;
    other.above = mine;
  }

  /** Returns a replacement, and leaves all that knows this holder without a known place. */
  Holder scatter() {
    Holder replacement = new Holder();
    replacement.above = above;
    above = UNKNOWN;
    return replacement;
  }

  @SuppressWarnings("ReferenceEquality") // Holders have nothing but their identity.
  public boolean mayBeInside(Holder outer) {
    Holder link = above;
    for (int i = 0; link != null; i++, link = link.above) {
      if (link == outer || link == UNKNOWN || i == MAX_LINKS) {
        return true;
      }
    }
    return false;
  }
}
