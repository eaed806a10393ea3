package dev.pmr4j.examples.shopping;

import dev.pmr4j.Allocator;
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
    try (Folder folder = FolderTraits.construct(Allocator.ofDefault())) {
      folder.title().append("This week's shopping");
      file(folder, "rye bread", "unsalted butter from the farm shop");
      file(folder, "lemons", "basil", "a large tin of plum tomatoes");

      // Both buffers are gone by now.
      IO.println(folder.title());
      folder.lists().forEach(list -> IO.println("  " + list));
    }
  }

  private static void file(Folder folder, String... items) {
    // With the null resource as its upstream, a draft that outgrows the buffer throws.
    try (var memory = Arena.ofConfined();
        var buffer = new MonotonicResource(memory.allocate(1024), Resources.nullResource());
        var draft = new ShoppingList(Allocator.of(buffer))) {
      for (String item : items) {
        draft.add(item);
      }
      folder.lists().add(draft); // Copies the list and its strings into the folder's allocator.
    }
  }
}
