package dev.pmr4j.it.types;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.snapshot.Snapshot;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SequencedCollection;
import java.util.Set;
import java.util.function.Function;

/**
 * Takes values of one annotated record through containers, in every way that it can be stored.
 *
 * @param contents what must be the same after it
 */
record RoundTrip(Class<?> generated, TypeTraits<Object> traits, Function<Object, String> contents) {
  /** A sweep is quadratic, so a large value has only some of its allocations failed. */
  private static final int MOST_FAILURES = 40;

  @SuppressWarnings("unchecked") // The field's type follows from its name.
  static RoundTrip of(Class<?> record, Function<Object, String> contents)
      throws ReflectiveOperationException {
    String name = record.getName().replace('$', '_') + "Traits";
    Class<?> generated = Class.forName(name, true, record.getClassLoader());
    Field instance = generated.getField("INSTANCE");
    instance.setAccessible(true);
    return new RoundTrip(generated, (TypeTraits<Object>) instance.get(null), contents);
  }

  /** Returns how many allocations it made fail. */
  int check(Object value) throws ReflectiveOperationException, IOException {
    try (var resource = new TestResource();
        var list = new PmrArrayList<>(traits, Allocator.of(resource));
        var keys = new PmrHashSet<>(traits, Allocator.of(resource))) {
      list.add(value);
      Object copy = list.getFirst();
      assertKept(value, copy);
      assertTrue(list.contains(value), "contains the original");
      keys.add(value);
      assertTrue(keys.contains(copy), "the copy is the same key");
      checkSnapshot(list, keys, value);
      checkInPlace(list, value);
      try (var other = new PmrArrayList<>(list, Allocator.of(resource))) {
        list.clear();
        assertKept(value, other.getFirst());
      }
    }
    return failAllocations(value);
  }

  private void checkSnapshot(List<Object> list, Set<Object> keys, Object value) throws IOException {
    Path file = Files.createTempFile("round-trip", ".pmr");
    try (var out = Snapshot.create(file)) {
      out.put("list", PmrArrayList.traits(traits), list);
      out.put("keys", PmrHashSet.traits(traits), keys);
      out.put("heap", PmrHashSet.traits(traits), Set.of(value));
      out.commit();
      try (var snapshot = Snapshot.open(file, Resources.nullResource())) {
        assertKept(value, snapshot.get("list", PmrArrayList.traits(traits)).getFirst());
        for (String name : List.of("keys", "heap")) {
          Set<Object> saved = snapshot.get(name, PmrHashSet.traits(traits));
          assertKept(value, saved.iterator().next());
          assertTrue(saved.contains(value), name);
        }
      }
    } catch (IllegalArgumentException e) {
      // A random declaration may be of a type that containers store and no schema describes.
      if (!String.valueOf(e.getMessage()).contains("grow without end")) {
        throw e;
      }
    } finally {
      Files.delete(file);
    }
  }

  private void assertKept(Object expected, Object actual) {
    assertEquals(contents.apply(expected), contents.apply(actual));
  }

  /** Reads each component through its view, and replaces it with its original. */
  private void checkInPlace(List<Object> list, Object value) throws ReflectiveOperationException {
    Object ref =
        Dump.call(generated.getMethod("ref", SequencedCollection.class, int.class), null, list, 0);
    for (RecordComponent component : value.getClass().getRecordComponents()) {
      String name = component.getName();
      Object original = Dump.call(component.getAccessor(), value);
      assertKept(original, Dump.call(ref.getClass().getMethod(name), ref));
      String setter = "set" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
      Dump.call(
          ref.getClass().getMethod(setter, component.getType()), ref, new Object[] {original});
    }
    assertKept(value, list.getFirst());
  }

  private int failAllocations(Object value) {
    try (var resource = new TestResource();
        var list = new PmrArrayList<>(traits, Allocator.of(resource))) {
      list.ensureCapacity(2);
      long before = resource.allocations();
      list.add(value);
      long needed = resource.allocations() - before;
      long bytes = resource.bytesInUse();
      int failures = 0;
      for (long allowed = 0; allowed < needed; allowed += 1 + needed / MOST_FAILURES) {
        resource.failAfter(allowed);
        assertThrows(AllocationException.class, () -> list.add(value));
        assertEquals(bytes, resource.bytesInUse());
        failures++;
      }
      assertKept(List.of(value), List.copyOf(list));
      return failures;
    }
  }
}
