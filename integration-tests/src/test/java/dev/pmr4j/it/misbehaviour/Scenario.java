package dev.pmr4j.it.misbehaviour;

import dev.pmr4j.Allocator;
import dev.pmr4j.resource.MemoryResource;
import java.util.List;
import java.util.Random;

/** One combination, which is run once for each call of user code in it. */
record Scenario(
    Act act,
    Target target,
    boolean swallows,
    Element element,
    boolean nested,
    boolean roomy,
    Hooks hooks,
    Memory.Kind memory) {
  /** What the user code does. */
  enum Act {
    THROW,
    READ,
    RESET_RESOURCE,
    CLOSE_RESOURCE,
    GROW,
    REMOVE,
    REPLACE,
    CLEAR,
    CLOSE,
    MOVE;

    boolean endsResource() {
      return this == RESET_RESOURCE || this == CLOSE_RESOURCE;
    }

    boolean modifies() {
      return compareTo(GROW) >= 0;
    }
  }

  /** The container that an act modifies. */
  enum Target {
    SUBJECT,
    OTHER,
    PARENT
  }

  /** The levels of the container under test that have a user's allocator. */
  enum Hooks {
    NONE,
    ALL_LEVELS,
    INNER_LEVEL
  }

  /** Draws all but the act and its target. */
  static Scenario draw(Act act, Target target, Element element, boolean canNest, Random random) {
    return new Scenario(
        act,
        target,
        act != Act.THROW && random.nextBoolean(),
        element,
        target == Target.PARENT || (canNest && random.nextInt(3) == 0),
        random.nextBoolean(),
        pick(List.of(Hooks.NONE, Hooks.NONE, Hooks.ALL_LEVELS, Hooks.INNER_LEVEL), random),
        // An arena reuses memory only after a reset.
        pick(
            act.endsResource()
                ? List.of(Memory.Kind.values())
                : List.of(Memory.Kind.POOL, Memory.Kind.USERS_OWN),
            random));
  }

  static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  Allocator allocator(MemoryResource resource) {
    Allocator plain = Allocator.of(resource);
    Allocator hooked = new UserCode.Hooks(resource);
    return switch (hooks) {
      case NONE -> plain;
      case ALL_LEVELS -> hooked;
      case INNER_LEVEL ->
          nested ? Allocator.scoped(plain, plain, hooked) : Allocator.scoped(plain, hooked);
    };
  }
}
