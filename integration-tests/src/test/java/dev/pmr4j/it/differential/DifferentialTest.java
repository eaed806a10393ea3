package dev.pmr4j.it.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrContainer;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TrackingResource;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Calls every method of every container, and of every view, iterator and entry that it leads to,
 * beside the JDK's own. {@link Differences} lists where they may disagree.
 */
final class DifferentialTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int TRIALS = 30;
  private static final int MOST_TRIALS = 2000;
  private static final int CALLS = 60;

  @AutoClose
  private final TrackingResource resource =
      new TrackingResource("differential", Long.MAX_VALUE, Resources.system());

  private final Allocator allocator = Allocator.of(resource);

  /** The methods of one face, which are called in rounds so that none is left out. */
  private static final class Rounds {
    final List<Method> all;
    final List<Method> due = new ArrayList<>();
    final Set<Method> called = new HashSet<>();

    Rounds(Pair.Face face) {
      all = face.methods();
    }

    boolean isComplete() {
      return called.size() == all.size();
    }

    Method next(Random random) {
      if (due.isEmpty()) {
        due.addAll(all);
      }
      Method method = due.remove(random.nextInt(due.size()));
      called.add(method);
      return method;
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyMethodOfEveryViewActsAsTheJdksDoes(Kind kind) {
    for (Element<?> element : Element.ALL) {
      if (!(kind.isQueue() && element.hasNull())) {
        run(kind, element)
            .forEach(
                (face, rounds) ->
                    assertEquals(Set.copyOf(face.methods()), rounds.called, face + " " + element));
      }
    }
  }

  @Test
  void everyInterfaceIsReached() {
    Set<Class<?>> reached = new HashSet<>();
    for (Kind kind : List.of(Kind.LINKED_LIST, Kind.TREE_MAP)) {
      run(kind, Element.ALL.getFirst()).keySet().forEach(it -> reached.addAll(it.interfaces()));
    }
    assertEquals(Set.copyOf(Pair.INTERFACES), reached);
  }

  private Map<Pair.Face, Rounds> run(Kind kind, Element<?> element) {
    Random random = new Random(SEED);
    Map<Pair.Face, Rounds> faces = new HashMap<>();
    Function<Pair, Rounds> rounds = pair -> faces.computeIfAbsent(pair.face(), Rounds::new);
    for (int i = 0;
        i < (faces.values().stream().allMatch(Rounds::isComplete) ? TRIALS : MOST_TRIALS);
        i++) {
      Object jdk = filled(kind.counterpart(element), element, random);
      try (var owner = owner(kind.traits(element), jdk)) {
        boolean nested = i % 2 == 0;
        Object ours = kind == Kind.COPY_OF_DEQUE ? owner.toArray()[0] : owner.getFirst();
        try (var moved = nested || !(ours instanceof PmrContainer<?> view) ? null : view.move()) {
          Pair root = new Pair(moved == null ? ours : moved, jdk, false, null);
          Trial trial = new Trial(kind, element, random, root);
          for (int call = 0; call < CALLS; call++) {
            Pair pair = trial.choose(it -> !rounds.apply(it).isComplete());
            trial.call(pair, rounds.apply(pair).next(random));
          }
        }
      }
    }
    assertEquals(0, resource.bytesInUse());
    return faces;
  }

  @SuppressWarnings("unchecked") // A kind's traits store its counterpart.
  private <C> PmrArrayList<C> owner(TypeTraits<C> traits, Object contents) {
    var owner = new PmrArrayList<>(traits, allocator);
    owner.add((C) contents);
    return owner;
  }

  @SuppressWarnings("unchecked") // It was made for this element.
  private static Object filled(Object jdk, Element<?> element, Random random) {
    for (int i = random.nextInt(5) == 0 ? 0 : random.nextInt(Arguments.SAMPLES); i > 0; i--) {
      Object sample = element.samples().apply(random.nextInt(Arguments.SAMPLES));
      if (jdk instanceof Map<?, ?> map) {
        ((Map<Object, Object>) map).put(sample, sample);
      } else {
        ((Collection<Object>) jdk).add(sample);
      }
    }
    return jdk;
  }
}
