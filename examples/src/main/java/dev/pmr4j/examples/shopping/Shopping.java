package dev.pmr4j.examples.shopping;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.Resources;
import java.lang.foreign.Arena;

/**
 * Drafts each shopping list in a small fixed buffer, and files it in a folder that outlives the
 * buffer. The scenario is from the C++ paper N3525, "Polymorphic Allocators".
 */
final class Shopping {
  private Shopping() {}

  static void main() {
    try (var folder = new PmrArrayList<>(ShoppingListTraits.INSTANCE)) {
      file(folder, "rye bread", "unsalted butter from the farm shop");
      file(folder, "lemons", "basil", "a large tin of plum tomatoes");

      // Both buffers are gone by now.
      IO.println("This week's shopping");
      folder.forEach(list -> IO.println("  " + list));
    }
  }

  private static void file(PmrArrayList<ShoppingList> folder, String... items) {
    // With the null resource as its upstream, a draft that outgrows the buffer throws.
    try (var memory = Arena.ofConfined();
        var buffer = new MonotonicResource(memory.allocate(1024), Resources.nullResource());
        var draft = new ShoppingList(Allocator.of(buffer))) {
      for (String item : items) {
        draft.add(item);
      }
      folder.add(draft); // Copies the list and its strings into the folder's allocator.
    }
  }
}
