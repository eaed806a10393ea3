package dev.pmr4j.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.resource.TestResource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class PointerLedgerTest {
  @Test
  void agreesWithAMapAsItMovesOffTheHeapAndBack() {
    try (var storage = new TestResource()) {
      var ledger = new PointerLedger(Spaces.of(storage));
      Map<Long, Long> sizes = new HashMap<>();
      var random = new Random(2);
      for (int step = 0; step < 50_000; step++) {
        long pointer = Space.pointer(1 + random.nextInt(3), 8L * random.nextInt(4000));
        if (sizes.remove(pointer) != null) {
          ledger.remove(pointer);
        } else {
          sizes.put(pointer, random.nextLong(Space.MAX_CHUNK_SIZE));
          ledger.reserve();
          ledger.add(pointer, sizes.get(pointer), 4);
        }
      }
      Map<Long, Long> visited = new HashMap<>();
      ledger.forEach((pointer, size, _) -> visited.put(pointer, size));
      assertEquals(sizes, visited);
      assertEquals(1, storage.blocksInUse());

      for (var block : List.copyOf(sizes.entrySet())) {
        assertFalse(ledger.contains(block.getKey(), block.getValue(), 8));
        assertTrue(ledger.contains(block.getKey(), block.getValue(), 4));
        ledger.remove(block.getKey());
        assertFalse(ledger.contains(block.getKey(), block.getValue(), 4));
      }
      assertEquals(0, storage.blocksInUse());
    }
  }
}
