package dev.pmr4j.it.snapshot;

import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;
import static dev.pmr4j.snapshot.Snapshot.Option.DROP_REMOVED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.snapshot.Snapshot;
import dev.pmr4j.snapshot.SnapshotException;
import dev.pmr4j.snapshot.SnapshotWriter;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every type and container comes back, unconverted, from every kind of source. */
final class RoundTripTest {
  @TempDir Path directory;

  /** The sizes lie on both sides of a first index, a second leaf and a second page. */
  static List<Sample<?>> samples() {
    return Sample.all(0, 1, 8, 9, 65, 3072, 3073);
  }

  @ParameterizedTest
  @MethodSource("samples")
  <T> void aValueComesBackFromTheHeapAContainerAndASnapshot(Sample<T> sample) throws IOException {
    Path file = directory.resolve("a");
    try (var resource = new TestResource();
        var box = new PmrBox<>(sample.traits(), Allocator.of(resource));
        var out = Snapshot.create(file)) {
      box.set(sample.value());
      long allocations = resource.allocations();
      out.put("heap", sample.traits(), sample.value());
      out.put("view", sample.traits(), box.get());
      out.putBox("box", sample.traits(), box);
      out.commit();
      assertEquals(allocations, resource.allocations());
    }
    try (var snapshot = Snapshot.open(file)) {
      assertEachNameHas(sample, snapshot);
      try (var out = Snapshot.create(file)) {
        out.putBox("again", sample.traits(), snapshot.box("heap", sample.traits()));
        out.commit();
      }
    }
    try (var snapshot = Snapshot.open(file, Resources.nullResource())) {
      assertEachNameHas(sample, snapshot);
    }
  }

  private static <T> void assertEachNameHas(Sample<T> sample, Snapshot snapshot)
      throws SnapshotException {
    assertFalse(snapshot.names().isEmpty());
    for (String name : snapshot.names()) {
      var renamed = new Sample<>(name, sample.traits(), sample.value());
      renamed.assertIn(snapshot);
      assertFalse(snapshot.wasConverted(name), name);
    }
  }

  @Test
  void aContainerIsSavedWhoseLevelsHaveDifferentResources() throws IOException {
    Path file = directory.resolve("a");
    List<Sample<?>> samples = Sample.all(3, 70);
    try (var outer = new PoolResource();
        var second = new MonotonicResource();
        var third = new TestResource();
        var fourth = new PoolResource();
        var out = Snapshot.create(file)) {
      var scoped =
          Allocator.scoped(
              Allocator.of(outer), Allocator.of(second), Allocator.of(third), Allocator.of(fourth));
      for (Sample<?> sample : samples) {
        putThrough(scoped, sample, out);
      }
      out.commit();
    }
    try (var snapshot = Snapshot.open(file)) {
      for (Sample<?> sample : samples) {
        sample.assertIn(snapshot);
      }
    }
  }

  @Test
  void aConcurrentMapThatIsBeingChangedOpensAsAPlainOne() throws Exception {
    Path file = directory.resolve("a");
    var traits = PmrHashMap.traits(STRING, LONG);
    var stop = new AtomicBoolean();
    try (var map = new PmrConcurrentHashMap<>(STRING, LONG);
        var threads = Executors.newSingleThreadExecutor()) {
      LongStream.range(0, 5000).forEach(i -> map.put("kept " + i, i));
      Future<?> churn =
          threads.submit(
              () -> {
                for (long i = 0; !stop.get(); i++) {
                  map.put("passing " + i, i);
                  map.remove("passing " + (i - 100));
                }
              });
      try (var out = Snapshot.create(file)) {
        for (int i = 0; i < 5; i++) {
          out.put("map " + i, traits, map);
        }
        out.commit();
      } finally {
        stop.set(true);
      }
      churn.get();
    }
    try (var snapshot = Snapshot.open(file)) {
      for (String name : snapshot.names()) {
        Map<String, Long> saved = snapshot.get(name, traits);
        LongStream.range(0, 5000).forEach(i -> assertEquals(i, saved.get("kept " + i)));
        saved.forEach((key, value) -> assertTrue(key.endsWith(" " + value), key));
      }
    }
  }

  /** Its size is from before a change, as that of any concurrent collection may be. */
  @Test
  void aCollectionThatGrowsBeforeItIsIteratedIsSavedAsItsIteratorSeesIt() throws IOException {
    var list = new CopyOnWriteArrayList<>(List.of("a"));
    var growing =
        new AbstractList<String>() {
          @Override
          public int size() {
            return list.size();
          }

          @Override
          public String get(int index) {
            return list.get(index);
          }

          @Override
          public Iterator<String> iterator() {
            list.addIfAbsent("b");
            return list.iterator();
          }
        };
    var traits = PmrArrayList.traits(STRING);
    Path file = Sample.save(directory.resolve("a"), List.of(new Sample<>("v", traits, growing)));
    try (var snapshot = Snapshot.open(file)) {
      assertEquals(List.of("a", "b"), snapshot.get("v", traits));
    }
  }

  @Test
  void keysOfAConcurrentMapThatAreEqualOnceStoredAreNamed() throws IOException {
    var map = new ConcurrentHashMap<>(Map.<Object, Long>of(new byte[] {1}, 1L, "a", 2L));
    map.put(new byte[] {1}, 3L);
    var traits = PmrHashMap.traits(TypeTraits.of(Object.class), LONG);
    try (var out = Snapshot.create(directory.resolve("a"))) {
      String message =
          assertThrows(ConcurrentModificationException.class, () -> out.put("v", traits, map))
              .getMessage();
      assertTrue(message.contains("Two keys are equal"), message);
    }
  }

  @UsesAllocator
  record Note(List<Object> parts) {}

  @Test
  void aRefusedValueIsFoundByItsPath() throws IOException {
    var any = TypeTraits.of(Object.class);
    List<Object> parts = List.of(1, new Object());
    assertRefusedAt(":", any, new Object());
    assertRefusedAt(
        " at $.k[1]:", PmrHashMap.traits(STRING, PmrArrayList.traits(any)), Map.of("k", parts));
    assertRefusedAt(
        " at $[1]...[1]:",
        PmrArrayList.traits(RoundTripTest_NoteTraits.INSTANCE),
        List.of(new Note(List.of()), new Note(parts)));
  }

  private <T> void assertRefusedAt(String path, TypeTraits<T> traits, T value) throws IOException {
    try (var out = Snapshot.create(directory.resolve("a"))) {
      String message =
          assertThrows(IllegalArgumentException.class, () -> out.put("v", traits, value))
              .getMessage();
      assertTrue(message.startsWith("Cannot store a java.lang.Object" + path), message);
    }
  }

  @Test
  void theDeepestValuesAreSavedAndConverted() throws IOException {
    Path file = directory.resolve("a");
    try (var box = new PmrBox<>(Model_TreeTraits.INSTANCE)) {
      Model.Tree deepest = new Model.Tree(null, null, null);
      int levels = 0;
      try {
        for (; ; levels++) {
          var deeper =
              levels % 2 == 0
                  ? new Model.Tree(null, deepest, null)
                  : new Model.Tree(null, null, List.of(deepest));
          box.set(deeper);
          deepest = deeper;
        }
      } catch (IllegalArgumentException _) {
        assertTrue(levels > 250, "levels: " + levels);
      }
      try (var out = Snapshot.create(file)) {
        out.putBox("stored", Model_TreeTraits.INSTANCE, box);
        out.put("heap", Model_TreeTraits.INSTANCE, deepest);
        out.commit();
      }
      try (var snapshot = Snapshot.open(file, DROP_REMOVED)) {
        assertEquals(levels, depth(snapshot.get("stored", Model_TreeTraits.INSTANCE)));
        Bare bare = snapshot.get("heap", RoundTripTest_BareTraits.INSTANCE);
        assertTrue(snapshot.wasConverted("heap"));
        for (int i = 0; i < levels; i++) {
          bare = bare.next() != null ? bare.next() : bare.children().getFirst();
        }
        assertEquals(new Bare(null, null), bare);
      }
    }
  }

  @UsesAllocator
  record Bare(List<Bare> children, Bare next) {}

  private static int depth(Model.Tree top) {
    int levels = 0;
    for (var tree = top; tree.next() != null || tree.children() != null; levels++) {
      tree = tree.next() != null ? tree.next() : tree.children().getFirst();
    }
    return levels;
  }

  @Test
  void noOlderByteReachesTheFile() throws IOException {
    var dirty =
        new MemoryResource() {
          final Arena arena = Arena.ofAuto();

          @Override
          protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
            return arena.allocate(byteSize, byteAlignment).fill((byte) '~');
          }

          @Override
          protected void doDeallocate(MemorySegment block, long byteAlignment) {}
        };
    Path file = directory.resolve("a");
    try (var out = Snapshot.create(file)) {
      for (Sample<?> sample : Sample.all(3, 70)) {
        putThrough(Allocator.of(dirty), sample, out);
      }
      try (var list = new PmrArrayList<>(Model_OrderTraits.INSTANCE, Allocator.of(dirty))) {
        list.add(new Model.Order(1, "~".repeat(15), null, List.of()));
        list.add(new Model.Order(2, "~".repeat(40), null, List.of()));
        list.removeLast();
        Model_OrderTraits.ref(list, 0).setSymbol(null);
        out.put("changed", PmrArrayList.traits(Model_OrderTraits.INSTANCE), list);
      }
      out.commit();
    }
    // A seed or a hash has such a byte now and then, but hardly three in a row.
    assertFalse(Files.readString(file, ISO_8859_1).contains("~~~"));
  }

  private static <T> void putThrough(Allocator allocator, Sample<T> sample, SnapshotWriter out)
      throws IOException {
    try (var box = new PmrBox<>(sample.traits(), allocator)) {
      box.set(sample.value());
      out.putBox(sample.name(), sample.traits(), box);
    }
  }
}
