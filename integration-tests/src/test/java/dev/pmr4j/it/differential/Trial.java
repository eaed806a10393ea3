package dev.pmr4j.it.differential;

import static dev.pmr4j.it.differential.Pair.contents;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A run of calls on one container and on whatever those calls return, beside the JDK's. */
@SuppressWarnings("ReferenceEquality") // Equal containers and views are still different ones.
final class Trial {
  private static final Pattern CHANGES =
      Pattern.compile(
          "(add|remove|retain|replace|put|poll|offer|compute|set).*|clear|sort|merge|push|pop");

  private final Kind kind;
  private final Element<?> element;
  private final Random random;
  private final Pair root;
  private final List<Pair> live = new ArrayList<>();
  private final StringBuilder history = new StringBuilder();

  /** What a call returned or threw, and what it passed to its functions. */
  private record Outcome(Object result, Class<?> thrown, List<Object> seen) {}

  Trial(Kind kind, Element<?> element, Random random, Pair root) {
    this.kind = kind;
    this.element = element;
    this.random = random;
    this.root = root;
    live.add(root);
    history.append(contents(root.jdk()));
    compareContents();
  }

  /** Prefers what is wanted and then the latest, so that views of views are reached. */
  Pair choose(Predicate<Pair> wanted) {
    if (wanted.test(live.getLast())) {
      return live.getLast();
    }
    return random.nextBoolean() ? live.getLast() : live.get(random.nextInt(live.size()));
  }

  void call(Pair pair, Method method) {
    history.append("\n  ").append(pair.ours().getClass().getSimpleName());
    history.append('.').append(method.getName());
    boolean changes = CHANGES.matcher(method.getName()).matches();
    long seed = random.nextLong();
    if (changes && Differences.refusesChanges(kind)) {
      invoke(pair, pair.ours(), method, seed);
    } else if (pair.ours() instanceof Spliterator<?>
        && !method.getName().matches("tryAd.*|for.*")) {
      compareSpliterators(pair, method);
    } else {
      Outcome ours = invoke(pair, pair.ours(), method, seed);
      Outcome jdk = invoke(pair, pair.jdk(), method, seed);
      if (!Differences.refusesOnlyElements(pair, method)
          || jdk.thrown != UnsupportedOperationException.class) {
        check(jdk.thrown, ours.thrown);
      }
      if (jdk.thrown == null) {
        check(jdk.seen, ours.seen);
        compareResults(pair, method, jdk.result, ours.result, changes);
      } else if (pair.isCursor()) {
        live.removeIf(it -> it == pair); // The JDK's iterators may move as they throw.
      }
    }
    if (changes) {
      keepOnlyWhatMadeTheChange(pair, method);
      compareContents();
    }
  }

  private Outcome invoke(Pair pair, Object target, Method method, long seed) {
    Arguments arguments = new Arguments(seed, element, pair, target);
    Object[] values = arguments.of(method);
    if (target == pair.jdk()) {
      history.append(Stream.of(values).map(it -> it == null ? null : describe(it)).toList());
    }
    try {
      Object result = method.invoke(target, values);
      return new Outcome(result, null, arguments.seen);
    } catch (InvocationTargetException e) {
      Class<?> thrown = e.getCause().getClass();
      boolean index = e.getCause() instanceof IndexOutOfBoundsException;
      return new Outcome(null, index ? IndexOutOfBoundsException.class : thrown, arguments.seen);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  private static Object describe(Object argument) {
    return argument.getClass().isHidden() ? "function" : contents(argument);
  }

  private void compareResults(Pair pair, Method method, Object jdk, Object ours, boolean changed) {
    if (Differences.hasOwnResult(pair, method)) {
      return;
    }
    switch (jdk) {
      case Stream<?> stream -> {
        check(stream.isParallel(), ((Stream<?>) ours).isParallel());
        check(contents(stream.sequential().toList()), contents(((Stream<?>) ours).toList()));
      }
      case Comparator<?> order -> check(sortedSamples(order, false), sortedSamples(ours, false));
      case Iterator<?> _, Spliterator<?> _ -> live.add(new Pair(ours, jdk, pair.ofEntries(), pair));
      case null, default -> {
        check(contents(jdk), contents(ours));
        boolean view = jdk != null && Pair.INTERFACES.contains(method.getReturnType());
        boolean entry = jdk instanceof Map.Entry<?, ?> && !Differences.isWritableHereOnly(method);
        if (!changed && (view || entry)) {
          check(jdk.toString(), ours.toString());
          check(true, ours instanceof RandomAccess || !(jdk instanceof RandomAccess));
          boolean ofEntries =
              jdk instanceof Collection<?>
                  && (pair.ofEntries() || method.getName().endsWith("ntrySet"));
          live.add(new Pair(ours, jdk, ofEntries, pair));
        }
      }
    }
  }

  @SuppressWarnings("unchecked") // It is an order of the samples, or of entries of them.
  private Object sortedSamples(Object order, boolean ofEntries) {
    List<Object> samples = new ArrayList<>();
    for (int i = 0; i < Arguments.SAMPLES; i++) {
      Object sample = element.samples().apply(i);
      samples.add(ofEntries ? Collections.singletonMap(sample, 0).entrySet().toArray()[0] : sample);
    }
    samples.sort((Comparator<Object>) order);
    return contents(samples);
  }

  /** Where a spliterator splits, and what it guesses, is its own affair. */
  private void compareSpliterators(Pair pair, Method method) {
    Spliterator<?> ours = (Spliterator<?>) pair.ours();
    Spliterator<?> jdk = (Spliterator<?>) pair.jdk();
    int promised = jdk.characteristics() & Differences.promisedCharacteristics(kind);
    switch (method.getName()) {
      case "characteristics" -> check(promised, ours.characteristics() & promised);
      case "hasCharacteristics" -> check(true, ours.hasCharacteristics(promised));
      case "getComparator" -> {
        if (jdk.hasCharacteristics(Spliterator.SORTED)) {
          check(
              sortedSamples(jdk.getComparator(), pair.ofEntries()),
              sortedSamples(ours.getComparator(), pair.ofEntries()));
        } else if (!ours.hasCharacteristics(Spliterator.SORTED)) {
          assertThrows(IllegalStateException.class, ours::getComparator);
        }
      }
      case "trySplit", "estimateSize", "getExactSizeIfKnown" -> {
        List<Object> expected = new ArrayList<>();
        jdk.forEachRemaining(it -> expected.add(contents(it)));
        check(expected, drain(ours));
        live.removeIf(it -> it == pair);
      }
      default -> throw new AssertionError("No comparison for " + method);
    }
  }

  private List<Object> drain(Spliterator<?> spliterator) {
    long exact = spliterator.getExactSizeIfKnown();
    long estimate = spliterator.estimateSize();
    List<Object> elements = new ArrayList<>();
    if (random.nextBoolean()) {
      spliterator.tryAdvance(it -> elements.add(contents(it)));
    }
    Spliterator<?> prefix = random.nextInt(4) == 0 ? null : spliterator.trySplit();
    if (prefix == null) {
      spliterator.forEachRemaining(it -> elements.add(contents(it)));
    } else {
      elements.addAll(drain(prefix));
      elements.addAll(drain(spliterator));
    }
    if (spliterator.getClass().getName().startsWith("dev.pmr4j")) { // Heap copies use the JDK's.
      check(true, exact < 0 ? estimate >= elements.size() : exact == elements.size());
    }
    return elements;
  }

  /** The JDK promises to notice a change from elsewhere only as best it can. */
  private void keepOnlyWhatMadeTheChange(Pair pair, Method method) {
    boolean usable =
        live.stream().anyMatch(it -> it == pair) && !Differences.endsComparison(kind, pair, method);
    live.clear();
    for (Pair next = usable ? pair : root; next != null; next = next.parent()) {
      live.addFirst(next);
    }
  }

  @SuppressWarnings("unchecked") // Both sides hold the same type.
  private void compareContents() {
    List<?> ours = (List<?>) contents(root.ours());
    List<?> jdk = (List<?>) contents(root.jdk());
    if (!kind.isOrdered() && !ours.equals(jdk)) {
      check(sorted(jdk), sorted(ours));
      live.removeIf(Pair::isCursor);
      if (root.jdk() instanceof Map<?, ?> map) {
        map.clear();
        for (Object entry : ((Map<?, ?>) root.ours()).entrySet().toArray()) {
          var copy = (Map.Entry<?, ?>) entry;
          ((Map<Object, Object>) map).put(copy.getKey(), copy.getValue());
        }
      } else {
        ((Collection<?>) root.jdk()).clear();
        Collections.addAll(
            (Collection<Object>) root.jdk(), ((Collection<?>) root.ours()).toArray());
      }
    }
    check(contents(root.jdk()), ours);
    check(root.jdk().toString(), root.ours().toString());
    for (Pair pair : live) {
      if (pair != root && !pair.isCursor()) {
        check(contents(pair.jdk()), contents(pair.ours()));
      }
    }
  }

  private static List<String> sorted(List<?> elements) {
    return elements.stream().map(String::valueOf).sorted().toList();
  }

  private void check(Object jdk, Object ours) {
    assertEquals(jdk, ours, () -> kind + " of " + element + ", from " + history + "\n");
  }
}
