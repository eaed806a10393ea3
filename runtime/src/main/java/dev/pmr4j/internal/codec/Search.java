package dev.pmr4j.internal.codec;

import dev.pmr4j.internal.allocator.Scope;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Looks through a stored value of any size and depth, with little heap and stack. */
public final class Search implements Parts {
  private static final int LEVELS = 32;

  private final Predicate<Codec<?>> worthEntering;
  private final Deque<Runnable> postponed = new ArrayDeque<>();

  /** Adoption can make objects hold each other in a ring. */
  private final Set<Owner> met = Collections.newSetFromMap(new IdentityHashMap<>());

  private int level;
  private int deepest;

  private Search(Predicate<Codec<?>> worthEntering) {
    this.worthEntering = worthEntering;
  }

  /** Returns whether one owner is held by another, through generated objects. */
  public static boolean isInside(Owner inner, Owner outer) {
    if (!inner.holder().mayBeInside(outer.holder())) {
      return false;
    }
    Search search = new Search(Codec::holdsObjects);
    search.run(outer::forEachPart);
    return search.met.contains(inner);
  }

  /** Returns the depth of the deepest scope that some slots need. */
  public static int deepest(Consumer<Parts> slots) {
    Search search = new Search(codec -> !(codec instanceof ObjectCodec<?>) && codec.owns());
    search.run(slots);
    return search.deepest;
  }

  private void run(Consumer<Parts> start) {
    start.accept(this);
    while (!postponed.isEmpty()) {
      postponed.removeLast().run();
    }
  }

  @Override
  public void slot(Codec<?> codec, MemorySegment memory, long at, Scope scope) {
    deepest = Math.max(deepest, scope.depth() + (codec.isLevel() ? 1 : 0));
    if (worthEntering.test(codec)) {
      descend(() -> codec.forEachPart(memory, at, scope, this));
    }
  }

  @Override
  public void owner(Owner owner) {
    if (met.add(owner)) {
      descend(() -> owner.forEachPart(this));
    }
  }

  private void descend(Runnable step) {
    if (level == LEVELS) {
      postponed.add(step);
    } else {
      level++;
      step.run();
      level--;
    }
  }
}
