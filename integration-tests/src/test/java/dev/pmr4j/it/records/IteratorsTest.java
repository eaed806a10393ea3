package dev.pmr4j.it.records;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.it.records.Shop.Line;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.spi.RecordIterator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The generated iterators, at sizes where a ring wraps round and a table has many pages. */
final class IteratorsTest {
  private static final int MANY = 20_000;

  @AutoClose private final MonotonicResource arena = new MonotonicResource();
  private final Allocator allocator = Allocator.of(arena);

  private static Line line(int number) {
    return new Line(number, -number, 3L * number);
  }

  private <K> PmrHashMap<K, Line> map(TypeTraits<K> keys) {
    return new PmrHashMap<>(keys, Shop_LineTraits.INSTANCE, allocator);
  }

  private List<Collection<Line>> collections(int count) {
    var list = new PmrArrayList<>(Shop_LineTraits.INSTANCE, allocator);
    var deque = new PmrArrayDeque<>(Shop_LineTraits.INSTANCE, allocator);
    var backwards = new PmrArrayDeque<>(Shop_LineTraits.INSTANCE, allocator).reversed();
    var byNumber = map(TypeTraits.LONG);
    var byName = map(TypeTraits.STRING);
    byName.ensureCapacity(count / 3);
    for (int i = 0; i < count; i++) {
      list.add(line(i));
      (i % 3 == 0 ? deque : deque.reversed()).add(line(i));
      (i % 3 == 0 ? backwards : backwards.reversed()).add(line(i));
      byNumber.put((long) i, line(i));
      byName.put("key" + i, line(i));
    }
    return List.of(list, deque, backwards, byNumber.values(), byName.values());
  }

  private static List<Integer> skus(Iterable<Line> lines) {
    var skus = new ArrayList<Integer>();
    for (Line line : lines) {
      assertEquals(line(line.sku()), line);
      skus.add(line.sku());
    }
    return skus;
  }

  @Test
  void everyWayOfIteratingMeetsEachElementOnceAndInOneOrder() {
    for (Collection<Line> lines : collections(MANY)) {
      assertInstanceOf(RecordIterator.class, lines.iterator());
      List<Integer> skus = skus(lines);
      assertEquals(IntStream.range(0, MANY).boxed().toList(), skus.stream().sorted().toList());
      assertEquals(skus, skus(lines.stream().toList()));
      assertEquals(skus, skus(lines.parallelStream().toList()));
    }
  }

  @Test
  void removalSkipsAndRepeatsNothing() {
    for (Collection<Line> lines : collections(3000)) {
      var met = new ArrayList<Integer>();
      for (Iterator<Line> each = lines.iterator(); each.hasNext(); ) {
        met.add(each.next().sku());
        if (met.size() > 700 && met.getLast() % 3 != 1) {
          each.remove();
          assertThrows(IllegalStateException.class, each::remove);
        }
      }
      assertEquals(IntStream.range(0, 3000).boxed().toList(), met.stream().sorted().toList());
      met.subList(700, 3000).removeIf(sku -> sku % 3 != 1);
      assertEquals(met.stream().sorted().toList(), skus(lines).stream().sorted().toList());
    }
  }

  @Test
  @SuppressWarnings("ModifySourceCollectionInStream") // That is the misuse.
  void aChangeFromElsewhereEndsAnIterator() {
    for (Collection<Line> lines : collections(10)) {
      Iterator<Line> each = lines.iterator();
      lines.remove(each.next());
      assertThrows(ConcurrentModificationException.class, each::next);
      assertThrows(ConcurrentModificationException.class, each::remove);
      assertThrows(
          ConcurrentModificationException.class, () -> lines.stream().forEach(lines::remove));
    }
  }

  @Test
  void anIteratorNeverReadsABlockThatATableHasLeft() {
    for (var change :
        List.<Consumer<PmrHashMap<Long, Line>>>of(
            map -> map.ensureCapacity(MANY),
            PmrHashMap::trimToSize,
            map -> map.put(-1L, line(1)))) {
      var map = map(TypeTraits.LONG);
      map.ensureCapacity(100);
      map.putAll(Map.of(1L, line(1), 2L, line(2)));
      Iterator<Line> each = map.values().iterator();
      change.accept(map);
      assertThrows(ConcurrentModificationException.class, each::next);
    }
  }

  @Test
  void aReplacementIsSeenAndEndsNothing() {
    var list = new PmrArrayList<>(Shop_LineTraits.INSTANCE, allocator);
    list.add(line(1));
    var span = Shop_LineTraits.span(list);
    Iterator<Line> each = list.iterator();
    span.assign(0, line(2));
    assertEquals(line(2), each.next());
    assertFalse(each.hasNext());
  }

  @Test
  void aResetEndsAnIterator() {
    var iterators = collections(10).stream().map(Collection::iterator).toList();
    arena.reset();
    iterators.forEach(each -> assertThrows(IllegalStateException.class, each::next));
  }
}
