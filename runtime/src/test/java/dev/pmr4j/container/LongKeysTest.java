package dev.pmr4j.container;

import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pmr4j.Allocator;
import dev.pmr4j.resource.TestResource;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Long keys have slots of their own kind, in which zero is a special case. */
final class LongKeysTest {
  @Test
  void tablesAgreeWithAModelOnKeysAroundZero() {
    Random random = new Random(3);
    try (var resource = new TestResource();
        var nested = new PmrArrayList<>(PmrHashMap.traits(LONG, LONG), Allocator.of(resource));
        var texts = new PmrHashMap<>(LONG, STRING, Allocator.of(resource));
        var set = new PmrHashSet<>(LONG, Allocator.of(resource))) {
      nested.add(Map.of());
      var longs = (PmrHashMap<Long, Long>) nested.getFirst();
      Map<Long, Long> model = new HashMap<>();
      for (long step = 0; step < 6000; step++) {
        long key = random.nextInt(-2, 2 + (int) step % 40);
        switch (random.nextInt(40)) {
          case 0 -> {
            model.clear();
            longs.clear();
            texts.clear();
            set.clear();
          }
          case 1, 2 -> {
            model.keySet().removeIf(k -> k % 3 == 0);
            longs.keySet().removeIf(k -> k % 3 == 0);
            texts.keySet().removeIf(k -> k % 3 == 0);
            set.removeIf(k -> k % 3 == 0);
            longs.trimToSize();
          }
          case 3, 4, 5, 6, 7, 8, 9, 10 -> {
            boolean present = model.remove(key) != null;
            assertEquals(present, longs.removeLongKey(key));
            assertEquals(present, texts.remove(key) != null);
            assertEquals(present, set.removeLong(key));
          }
          default -> {
            boolean absent = !model.containsKey(key);
            if (step % 2 == 0) {
              model.put(key, step);
              longs.putLong(key, step);
            } else {
              assertEquals(model.merge(key, step, Long::sum), longs.addToLong(key, step));
            }
            assertEquals(absent, texts.put(key, "a value with a block of its own") == null);
            assertEquals(absent, set.addLong(key));
          }
        }
        assertEquals(model.getOrDefault(key, -1L), longs.getLong(key, -1));
        assertEquals(model, new HashMap<>(nested.getFirst()));
        assertEquals(model.keySet(), texts.keySet());
        assertEquals(model.keySet(), set);
      }
    }
  }
}
