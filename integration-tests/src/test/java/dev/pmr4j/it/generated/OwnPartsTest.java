package dev.pmr4j.it.generated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.resource.TestResource;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.ListIterator;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** No move or swap puts a value inside itself, and the others take no longer for it. */
final class OwnPartsTest {
  private static int reads;

  @UsesAllocator
  interface Tree extends AllocatorAware {
    PmrLinkedList<Tree> kids();

    PmrHashMap<String, Branch> branches();
  }

  @UsesAllocator
  record Branch(List<Tree> trees) {}

  @UsesAllocator
  record Task(int id, List<Task> parts) {
    Task {
      reads++;
    }
  }

  @UsesAllocator
  record Node(int id, List<Node> kids) {}

  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  private Tree tree() {
    return OwnPartsTest_TreeTraits.construct(allocator);
  }

  private static void assertCannotSwallow(Tree outer, Tree inner) {
    List<Executable> attempts =
        List.of(
            () -> OwnPartsTest_TreeTraits.swap(outer, inner),
            () -> OwnPartsTest_TreeTraits.swap(inner, outer),
            () -> OwnPartsTest_TreeTraits.moveFrom(inner, outer));
    attempts.forEach(attempt -> assertThrows(IllegalArgumentException.class, attempt));
  }

  @Test
  void aGeneratedObjectIsNotSwappedWithOneThatItOwnsOrMovedIntoIt() {
    try (Tree root = tree()) {
      Tree child = root.kids().adopt(tree());
      Tree grandchild = child.kids().adopt(tree());
      assertCannotSwallow(root, child);
      assertCannotSwallow(root, grandchild);
      assertThrows(IllegalArgumentException.class, () -> root.kids().swap(grandchild.kids()));
      assertThrows(IllegalArgumentException.class, () -> child.kids().moveFrom(root.kids()));
      assertThrows(IllegalArgumentException.class, () -> child.kids().splice(0, root.kids()));
      assertSame(grandchild, root.kids().getFirst().kids().getFirst());
    }
  }

  @Test
  void anObjectIsFoundInsideRecordsAndTheirLists() {
    try (Tree root = tree();
        Tree model = tree()) {
      root.branches().put("b", new Branch(List.of(model)));
      assertCannotSwallow(root, root.branches().get("b").trees().getFirst());
    }
  }

  @Test
  void anObjectIsFollowedFromOwnerToOwner() {
    List<BiConsumer<Tree, Tree>> transfers =
        List.of(
            OwnPartsTest_TreeTraits::swap,
            OwnPartsTest_TreeTraits::moveFrom,
            (to, from) -> to.kids().swap(from.kids()),
            (to, from) -> to.kids().moveFrom(from.kids()),
            (to, from) -> to.kids().splice(0, from.kids()),
            (to, from) -> to.kids().adopt(from.kids().removeFirst()));
    for (BiConsumer<Tree, Tree> transfer : transfers) {
      try (Tree from = tree();
          Tree to = tree()) {
        Tree child = from.kids().adopt(tree());
        transfer.accept(to, from);
        assertCannotSwallow(to, child);
        from.kids().adopt(tree());
        OwnPartsTest_TreeTraits.swap(from, child);
        assertEquals(List.of(0, 1), List.of(from.kids().size(), child.kids().size()));
      }
    }
  }

  @Test
  void anObjectMayTakeOverOneThatItOwns() {
    try (Tree root = tree()) {
      Tree child = root.kids().adopt(tree());
      Tree grandchild = child.kids().adopt(tree());
      OwnPartsTest_TreeTraits.moveFrom(root, child);
      assertSame(grandchild, root.kids().getFirst());
    }
  }

  @Test
  void aViewIsNotSwappedWithItsPartAfterTheirCursorHasMovedOn() {
    Node leaf = new Node(3, List.of());
    List<Node> values = List.of(new Node(1, List.of(new Node(2, List.of(leaf)))), leaf);
    try (var roots = new PmrArrayList<>(OwnPartsTest_NodeTraits.INSTANCE, allocator)) {
      roots.addAll(values);
      var cursor = OwnPartsTest_NodeTraits.cursor(roots).moveTo(0);
      var outer = (PmrArrayList<Node>) cursor.kids();
      var inner = (PmrArrayList<Node>) cursor.kidsCursor().moveTo(0).kids();
      cursor.moveTo(1).kidsCursor();
      assertThrows(ConcurrentModificationException.class, () -> outer.swap(inner));
      assertThrows(ConcurrentModificationException.class, () -> inner.moveFrom(outer));
      assertEquals(values, roots);
    }
  }

  @Test
  void recursiveRecordsMoveDeeperWithoutBeingRead() {
    var traits = OwnPartsTest_TaskTraits.INSTANCE;
    try (var inbox = new PmrLinkedList<>(traits, allocator);
        var lanes = new PmrArrayList<>(PmrLinkedList.traits(traits), allocator)) {
      inbox.addAll(Collections.nCopies(10, new Task(1, List.of())));
      lanes.add(List.of());
      var lane = (PmrLinkedList<Task>) lanes.getFirst();
      ListIterator<Task> first = inbox.listIterator();
      first.next();
      reads = 0;
      lane.splice(lane.listIterator(), first);
      lane.splice(0, inbox);
      lane.swap(inbox);
      lane.moveFrom(inbox);
      inbox.moveFrom(lane);
      lanes.adopt(inbox);
      assertEquals(0, reads);
      assertEquals(10, lanes.getLast().size());
    }
  }
}
