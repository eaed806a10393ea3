package dev.pmr4j.examples.classindex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class IndexTest {
  @Test
  void bothIndexesHoldTheSameRecordsForEveryTenthClassOfTheJdk() throws IOException {
    var seen = new AtomicInteger();
    try (var offHeap = new OffHeapIndex(Resources.system());
        var heap = new HeapIndex()) {
      new ClassFiles(List.of())
          .forEach(
              model -> {
                if (seen.getAndIncrement() % 10 == 0) {
                  offHeap.add(model);
                  heap.add(model);
                }
              });
      assertTrue(heap.classes().size() > 1_000);
      assertIterableEquals(heap.classes(), offHeap.classes());
      assertEquals(Answers.of(heap), Answers.of(offHeap));
    }
  }

  @Test
  void aClassIsStoredWithItsSupertypesMethodsAndCalls() {
    try (var resource = new TestResource();
        var index = new OffHeapIndex(resource)) {
      index.add(ClassFile.of().parse(Jars.task("a.Task")));

      var calls = List.of(new Call(0, 7), new Call(0, 8), new Call(1, 9));
      var methods =
          List.of(
              new IndexedMethod("poll", "()V", List.of()), new IndexedMethod("run", "()V", calls));
      var supertypes = List.of("java/lang/Object", "java/lang/Runnable");
      assertEquals(List.of(new IndexedClass("a/Task", supertypes, methods)), index.classes());
      assertEquals(
          Map.of("java/lang/System.gc()V", 0, "java/lang/System.exit(I)V", 1), index.callees());
      assertEquals(List.of(), index.callSitesOf("never/Called.method()V"));
    }
  }

  @Test
  void answersDifferOverARecordThatNoQueryShows() {
    assertNotEquals(answersForEmptyClass("A"), answersForEmptyClass("B"));
  }

  private static Answers answersForEmptyClass(String name) {
    try (var index = new HeapIndex()) {
      index.classes().add(new IndexedClass(name, List.of(), List.of()));
      return Answers.of(index);
    }
  }

  @Test
  void damageToAnyByteOfAClassIsIndexedOrReported(@TempDir Path folder) throws IOException {
    byte[] sound = Jars.task("A");
    int reported = 0;
    for (int at = 0; at < sound.length; at++) {
      for (int bits : new int[] {0x01, 0x0c, 0xff}) {
        byte[] damaged = sound.clone();
        damaged[at] ^= (byte) bits;
        String jar = Jars.write(folder.resolve("a.jar"), Map.of("A.class", damaged));
        try (var index = new OffHeapIndex(Resources.system())) {
          new ClassFiles(List.of(jar)).forEach(index::add);
          assertEquals(1, index.classes().size());
        } catch (IOException e) {
          assertTrue(e.getMessage().contains("A.class is damaged"), e.getMessage());
          reported++;
        }
      }
    }
    assertTrue(reported > 0);
  }
}
