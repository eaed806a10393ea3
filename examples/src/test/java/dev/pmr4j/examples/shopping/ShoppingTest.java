package dev.pmr4j.examples.shopping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.examples.Run;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import java.util.List;
import org.junit.jupiter.api.Test;

final class ShoppingTest {
  @Test
  void theListsOutliveTheirBuffers() throws Exception {
    assertEquals(
        List.of(
            "This week's shopping",
            "  rye bread, unsalted butter from the farm shop",
            "  lemons, basil, a large tin of plum tomatoes"),
        Run.java(Shopping.class.getName()).cleanOutput());
  }

  @Test
  void theFolderFreesAllThatItTook() {
    try (var resource = new TestResource()) {
      Resources.withDefault(resource, Shopping::main);
      assertTrue(resource.allocations() > 0);
      assertEquals(0, resource.bytesInUse());
    }
  }
}
