package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.Tree;
import dev.pmr4j.processor.check.ownership.Holding.Mark;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** What the paths of one value have shown, beside how they end. */
final class Evidence {
  /**
   * A use of the value after its end.
   *
   * @param state the value's state just before it
   * @param closes whether the use is the value's own {@code close()}
   */
  record LateUse(Tree at, Holding state, boolean closes) {}

  private final Set<Tree> loans = new HashSet<>();
  private final Set<LateUse> lateUses = new LinkedHashSet<>();

  /** Notes a use. Code that goes on to use a value did not mean to give it away before. */
  Holding use(Holding holding) {
    if (holding.doubt() != null && !holding.marks().contains(Mark.REFUSED)) {
      loans.add(holding.doubt());
    }
    return holding.doubting(null).mark(Mark.USED);
  }

  /** Whether no call can have taken the value, going by all of its paths. */
  boolean isCertain(Holding holding) {
    return holding.doubt() == null || loans.contains(holding.doubt());
  }

  void addLateUse(Tree at, Holding state, boolean closes) {
    lateUses.add(new LateUse(at, state, closes));
  }

  Set<LateUse> lateUses() {
    return lateUses;
  }
}
