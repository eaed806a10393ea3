package dev.pmr4j.concurrent;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.resource.ConcurrentPoolResource;
import java.util.HashMap;
import java.util.Map;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/**
 * Has Lincheck compare what threads see of the map with some order of calls on a HashMap. It runs
 * real threads: its model checker cannot restore the fields of records between runs.
 */
@SuppressWarnings("ThreadPriorityCheck") // A yield widens the race; no result depends on it.
class LinearizabilityTest {
  private static final ConcurrentPoolResource POOL = new ConcurrentPoolResource();

  @AfterAll
  static void closePool() {
    POOL.close();
  }

  private static StressOptions options() {
    return new StressOptions()
        .iterations(12)
        .invocationsPerIteration(50)
        .threads(2)
        .actorsPerThread(5)
        .minimizeFailedScenario(false)
        .sequentialSpecification(Model.class);
  }

  @Test
  void operationsOnOneKeyAreLinearizable() {
    options().check(Subject.class);
  }

  @Test
  void aMergeThatIsNotAtomicIsNoticed() {
    assertThrows(LincheckAssertionError.class, () -> options().iterations(500).check(Racy.class));
  }

  @Param(name = "key", gen = IntGen.class, conf = "1:2")
  @Param(name = "value", gen = IntGen.class, conf = "1:3")
  public abstract static class Operations {
    final Map<Integer, String> map;

    Operations(Map<Integer, String> map) {
      this.map = map;
    }

    static String text(int value) {
      return "too long to be inline " + value;
    }

    /** Lets the other thread in, where the map allows it. */
    static String joined(String old, String more) {
      Thread.yield();
      return old + more;
    }

    String append(int key, String more) {
      return map.merge(key, more, Operations::joined);
    }

    @Operation
    public String get(@Param(name = "key") int key) {
      return map.get(key);
    }

    @Operation
    public String put(@Param(name = "key") int key, @Param(name = "value") int value) {
      return map.put(key, text(value));
    }

    @Operation
    public String putIfAbsent(@Param(name = "key") int key, @Param(name = "value") int value) {
      return map.putIfAbsent(key, text(value));
    }

    @Operation
    public String remove(@Param(name = "key") int key) {
      return map.remove(key);
    }

    @Operation
    public boolean removeIfEqual(@Param(name = "key") int key, @Param(name = "value") int value) {
      return map.remove(key, text(value));
    }

    @Operation
    public boolean replace(@Param(name = "key") int key, @Param(name = "value") int value) {
      return map.replace(key, text(value), text(value + 1));
    }

    @Operation
    public String merge(@Param(name = "key") int key, @Param(name = "value") int value) {
      return append(key, text(value));
    }

    @Operation
    public String toggle(@Param(name = "key") int key) {
      return map.compute(key, (_, old) -> old == null ? joined(text(key), "") : null);
    }
  }

  public static final class Model extends Operations {
    public Model() {
      super(new HashMap<>());
    }
  }

  public static class Subject extends Operations {
    public Subject() {
      super(new PmrConcurrentHashMap<>(INT, STRING, Allocator.of(POOL)));
    }
  }

  public static final class Racy extends Subject {
    @Override
    String append(int key, String more) {
      String value = joined(map.getOrDefault(key, ""), more);
      map.put(key, value);
      return value;
    }
  }
}
