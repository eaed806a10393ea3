package dev.pmr4j.it.misbehaviour;

import static dev.pmr4j.it.misbehaviour.Values.text;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.StoredWith;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.container.PmrLinkedHashSet;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.container.PmrTreeSet;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TrackingResource;
import java.util.List;
import java.util.ListIterator;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every kind of container under test. To add one, write a method and list it in {@link #all}. */
final class Shapes {
  /** A generated class with members that run user code. */
  @UsesAllocator
  @StoredWith(Element.Id.class)
  interface Bundle extends AllocatorAware {
    PmrArrayList<Element.Parcel> parcels();

    Owned owned();

    PmrHashMap<String, Owned> objects();
  }

  private Shapes() {}

  static List<Shape<?>> all() {
    return List.of(
        arrayList(),
        linkedList(),
        arrayDeque(),
        priorityQueue(),
        hashSet(),
        linkedHashSet(),
        treeSet(),
        hashMap(),
        linkedHashMap(),
        treeMap(),
        box(),
        string(),
        generated());
  }

  private static Shape<?> arrayList() {
    var shape =
        new Shape.OfCollection<PmrArrayList<Object>>(
            "PmrArrayList",
            (e, a) -> new PmrArrayList<>(e.traits(), a),
            e -> PmrArrayList.traits(e.traits()));
    var ops = shape.operations;
    CommonOperations.container(ops, PmrArrayList::new);
    CommonOperations.collection(ops);
    CommonOperations.list(ops);
    CommonOperations.handOver(ops, (c, _, e) -> c.adopt(e), (c, _, e) -> c.emplace(e));
    InPlaceOperations.sequence(ops);
    InPlaceOperations.cursors(ops);
    InPlaceOperations.spans(ops);
    ops.inserts("ensureCapacity", (c, _) -> c.ensureCapacity(20));
    ops.inserts("trimToSize", (c, _) -> c.trimToSize());
    ops.of(Element.LONG).inserts("addLong", (c, _) -> c.addLong(25));
    return shape;
  }

  private static Shape<?> linkedList() {
    var shape =
        new Shape.OfCollection<PmrLinkedList<Object>>(
            "PmrLinkedList",
            (e, a) -> new PmrLinkedList<>(e.traits(), a),
            e -> PmrLinkedList.traits(e.traits()));
    var ops = shape.operations;
    CommonOperations.container(ops, PmrLinkedList::new);
    CommonOperations.collection(ops);
    CommonOperations.list(ops);
    CommonOperations.deque(ops);
    CommonOperations.handOver(ops, (c, _, e) -> c.adoptFirst(e), (c, _, e) -> c.emplace(e));
    InPlaceOperations.sequence(ops);
    ops.replaces("splice", (c, r) -> c.splice(1, r.other()));
    ops.changes(
        "splice one element",
        (c, r) -> {
          ListIterator<Object> source = r.other().listIterator();
          r.see(source.next());
          c.splice(c.listIterator(), source);
        });
    return shape;
  }

  private static Shape<?> arrayDeque() {
    var shape =
        new Shape.OfCollection<PmrArrayDeque<Object>>(
            "PmrArrayDeque",
            (e, a) -> new PmrArrayDeque<>(e.traits(), a),
            e -> PmrArrayDeque.traits(e.traits()));
    var ops = shape.operations;
    CommonOperations.container(ops, PmrArrayDeque::new);
    CommonOperations.collection(ops);
    CommonOperations.deque(ops);
    CommonOperations.handOver(ops, (c, _, e) -> c.adopt(e), (c, _, e) -> c.emplaceFirst(e));
    InPlaceOperations.sequence(ops);
    ops.replaces("set", (c, r) -> r.see(c.set(1, r.value(25))));
    return shape;
  }

  private static Shape<?> priorityQueue() {
    var shape =
        new Shape.OfCollection<PmrPriorityQueue<Object>>(
            "PmrPriorityQueue",
            (e, a) -> new PmrPriorityQueue<>(e.traits(), e.order(), a),
            e -> PmrPriorityQueue.traits(e.traits(), e.order()));
    var ops = shape.operations;
    CommonOperations.container(ops, PmrPriorityQueue::new);
    CommonOperations.collection(ops);
    CommonOperations.queue(ops);
    CommonOperations.handOver(
        ops,
        (c, _, e) -> {
          c.adopt(e);
          return null;
        },
        (c, _, e) -> {
          c.emplace(e);
          return null;
        });
    return shape;
  }

  private static Shape<?> hashSet() {
    var shape =
        new Shape.OfCollection<PmrHashSet<Object>>(
            "PmrHashSet",
            (e, a) -> new PmrHashSet<>(e.traits(), a),
            e -> PmrHashSet.traits(e.traits()));
    var ops = shape.operations;
    CommonOperations.container(ops, PmrHashSet::new);
    CommonOperations.collection(ops);
    CommonOperations.set(ops);
    CommonOperations.handOver(ops, (c, _, e) -> c.adopt(e), (c, _, e) -> c.emplace(e));
    ops.sized(8).inserts("add to 8", (c, r) -> c.add(r.value(25)));
    ops.inserts("ensureCapacity", (c, _) -> c.ensureCapacity(40));
    ops.inserts("trimToSize", (c, _) -> c.trimToSize());
    ops.of(Element.LONG).inserts("addLong", (c, _) -> c.addLong(25));
    return shape;
  }

  private static Shape<?> linkedHashSet() {
    var shape =
        new Shape.OfCollection<PmrHashSet<Object>>(
            "PmrLinkedHashSet",
            (e, a) -> new PmrLinkedHashSet<>(e.traits(), a),
            e -> PmrLinkedHashSet.traits(e.traits()));
    var ops = shape.operations;
    CommonOperations.container(ops, PmrLinkedHashSet::new);
    CommonOperations.collection(ops);
    ops.inserts("addFirst", (c, r) -> linked(c).addFirst(r.value(25)));
    ops.inserts("addLast a duplicate", (c, r) -> linked(c).addLast(r.value(20)));
    ops.changes("removeFirst", (c, r) -> r.take(linked(c).removeFirst()));
    ops.reads("reversed", (c, _) -> linked(c).reversed().toArray());
    ops.inserts("trimToSize", (c, _) -> c.trimToSize());
    return shape;
  }

  private static PmrLinkedHashSet<Object> linked(PmrHashSet<Object> set) {
    return (PmrLinkedHashSet<Object>) set;
  }

  private static PmrLinkedHashMap<Object, Object> linked(PmrHashMap<Object, Object> map) {
    return (PmrLinkedHashMap<Object, Object>) map;
  }

  private static Shape<?> treeSet() {
    var shape =
        new Shape.OfCollection<PmrTreeSet<Object>>(
            "PmrTreeSet",
            (e, a) -> new PmrTreeSet<>(e.traits(), e.order(), a),
            e -> PmrTreeSet.traits(e.traits(), e.order()));
    var ops = shape.operations;
    CommonOperations.container(ops, PmrTreeSet::new);
    CommonOperations.collection(ops);
    CommonOperations.set(ops);
    CommonOperations.navigableSet(ops);
    CommonOperations.handOver(ops, (c, _, e) -> c.adopt(e), (c, _, e) -> c.emplace(e));
    int full = fullNode(a -> new PmrTreeSet<>(TypeTraits.LONG, a), PmrTreeSet::addLong);
    var cheap = ops.of(Element.MAPPED_LONG, Element.LONG);
    ops.sized(4).inserts("add to 4", (c, r) -> c.add(r.value(25)));
    cheap.sized(full).inserts("add to a full node", (c, r) -> c.add(r.value(25)));
    cheap
        .sized(full + 1)
        .changes("remove from the second node", (c, r) -> c.remove(r.value(28 + full)));
    return shape;
  }

  private static Shape<?> hashMap() {
    var shape =
        new Shape.OfMap<PmrHashMap<Object, Object>>(
            "PmrHashMap",
            (e, a) -> new PmrHashMap<>(e.traits(), e.traits(), a),
            e -> PmrHashMap.traits(e.traits(), e.traits()));
    var ops = shape.operations;
    CommonOperations.container(ops, PmrHashMap::new);
    CommonOperations.map(ops);
    CommonOperations.handOver(
        ops,
        (c, r, e) -> c.adopt(r.toAdopt(25, r.allocator().inner()), e),
        (c, r, e) -> c.emplace(r.value(25), e));
    InPlaceOperations.map(ops);
    ops.sized(8).inserts("put into 8", (c, r) -> c.put(r.value(25), r.value(5)));
    ops.inserts("ensureCapacity", (c, _) -> c.ensureCapacity(40));
    ops.inserts("trimToSize", (c, _) -> c.trimToSize());
    ops.of(Element.LONG).sized(6).inserts("put into 6", (c, r) -> c.put(r.value(25), r.value(5)));
    ops.of(Element.LONG).inserts("putLong", (c, _) -> c.putLong(25, 5));
    ops.of(Element.LONG).replaces("addToLong", (c, _) -> c.addToLong(20, 5));
    return shape;
  }

  private static Shape<?> linkedHashMap() {
    var shape =
        new Shape.OfMap<PmrHashMap<Object, Object>>(
            "PmrLinkedHashMap",
            (e, a) -> new PmrLinkedHashMap<>(e.traits(), e.traits(), a),
            e -> PmrLinkedHashMap.traits(e.traits(), e.traits()));
    var ops = shape.operations;
    CommonOperations.container(ops, PmrLinkedHashMap::new);
    CommonOperations.map(ops);
    ops.inserts("putFirst", (c, r) -> linked(c).putFirst(r.value(25), r.value(5)));
    ops.replaces("putLast over", (c, r) -> r.see(linked(c).putLast(r.value(20), r.value(5))));
    ops.changes("pollFirstEntry", (c, r) -> r.take(linked(c).pollFirstEntry()));
    ops.reads("lastEntry", (c, _) -> linked(c).lastEntry());
    ops.inserts("trimToSize", (c, _) -> c.trimToSize());
    return shape;
  }

  private static Shape<?> treeMap() {
    var shape =
        new Shape.OfMap<PmrTreeMap<Object, Object>>(
            "PmrTreeMap",
            (e, a) -> new PmrTreeMap<>(e.traits(), e.traits(), e.order(), a),
            e -> PmrTreeMap.traits(e.traits(), e.traits(), e.order()));
    var ops = shape.operations;
    CommonOperations.container(ops, PmrTreeMap::new);
    CommonOperations.map(ops);
    CommonOperations.navigableMap(ops);
    CommonOperations.handOver(
        ops,
        (c, r, e) -> c.adopt(r.toAdopt(20, r.allocator().inner()), e),
        (c, r, e) -> c.emplace(r.value(25), e));
    InPlaceOperations.map(ops);
    ops.of(Element.LONG).inserts("putLong", (c, _) -> c.putLong(25, 5));
    int full =
        fullNode(
            a -> new PmrTreeMap<>(TypeTraits.LONG, TypeTraits.LONG, a),
            (map, key) -> map.putLong(key, key));
    ops.sized(4).inserts("put into 4", (c, r) -> c.put(r.value(25), r.value(5)));
    ops.of(Element.MAPPED_LONG, Element.LONG)
        .sized(full)
        .inserts("put into a full node", (c, r) -> c.put(r.value(25), r.value(5)));
    return shape;
  }

  /** Returns how many numbers a tree holds in a single block. */
  private static <C extends AllocatorAware> int fullNode(
      Function<Allocator, C> create, BiConsumer<C, Long> add) {
    try (var blocks = new TrackingResource("nodes", Long.MAX_VALUE, Resources.system());
        C tree = create.apply(Allocator.of(blocks))) {
      long count = 0;
      while (blocks.blocksInUse() < 2) {
        add.accept(tree, count++);
      }
      return (int) count - 1;
    }
  }

  private static Shape<?> box() {
    var shape =
        new Shape<PmrBox<Object>>("PmrBox", (e, a) -> new PmrBox<>(e.traits(), a), null) {
          @Override
          void add(PmrBox<Object> box, int id, Run<PmrBox<Object>> run) {
            box.set(run.value(id));
          }

          @Override
          void removeOne(PmrBox<Object> box) {
            box.clear();
          }

          @Override
          void clear(PmrBox<Object> box) {
            box.clear();
          }

          @Override
          PmrBox<Object> move(PmrBox<Object> box) {
            return box.move();
          }

          @Override
          List<String> read(PmrBox<Object> box) {
            return box.isEmpty() ? List.of() : List.of(Values.describe(box.get()));
          }

          @Override
          int growth() {
            return 1;
          }
        };
    var ops = shape.operations;
    CommonOperations.container(ops, PmrBox::new);
    CommonOperations.handOver(ops, (c, _, e) -> c.adopt(e), (c, _, e) -> c.emplace(e));
    InPlaceOperations.box(ops);
    ops.replaces("set", (c, r) -> c.set(r.value(25)));
    ops.sized(0).inserts("set the first", (c, r) -> c.set(r.value(25)));
    ops.changes("clear", (c, _) -> c.clear());
    ops.reads("get", (c, _) -> c.get());
    return shape;
  }

  private static Shape<?> string() {
    var shape =
        new Shape<PmrString>("PmrString", (_, a) -> new PmrString(a), _ -> PmrString.traits()) {
          @Override
          void add(PmrString string, int id, Run<PmrString> run) {
            string.append(text(id));
          }

          @Override
          void removeOne(PmrString string) {
            string.setLength(string.length() / 8);
            string.trimToSize();
          }

          @Override
          void clear(PmrString string) {
            string.clear();
          }

          @Override
          PmrString move(PmrString string) {
            return string.move();
          }

          @Override
          List<String> read(PmrString string) {
            return List.of(Values.prose(string));
          }
        };
    var ops = shape.operations.of(Element.CHARS);
    var chars = new UserCode.Chars(text(20));
    CommonOperations.container(ops, PmrString::new);
    ops.inserts("construct", (_, r) -> r.own(new PmrString(chars, r.allocator())));
    ops.inserts("append", (c, _) -> c.append(chars));
    ops.sized(0).inserts("append to inline text", (c, _) -> c.append(chars));
    ops.inserts("append a range", (c, _) -> c.append(chars, 0, 20));
    ops.inserts("append an object", (c, _) -> c.append((Object) chars));
    ops.inserts("append the other", (c, r) -> c.append(r.other()));
    ops.inserts("append itself", (c, _) -> c.append(c));
    ops.inserts("insert", (c, _) -> c.insert(3, chars));
    ops.replaces("replace", (c, _) -> c.replace(3, 9, chars));
    ops.replaces("set", (c, _) -> c.set(chars));
    ops.inserts("ensureCapacity", (c, _) -> c.ensureCapacity(400));
    ops.inserts("trimToSize", (c, _) -> c.trimToSize());
    ops.reads("indexOf", (c, _) -> c.indexOf(chars));
    ops.reads("lastIndexOf", (c, _) -> c.lastIndexOf(chars));
    ops.sized(1).reads("contentEquals", (c, _) -> c.contentEquals(new UserCode.Chars(text(10))));
    return shape;
  }

  private static Shape<?> generated() {
    var shape =
        new Shape<Bundle>("a generated class", (_, a) -> Shapes_BundleTraits.construct(a), null) {
          @Override
          void add(Bundle bundle, int id, Run<Bundle> run) {
            bundle.parcels().add(Element.Parcel.of(id));
            bundle.objects().put(text(id), (Owned) run.value(id));
          }

          @Override
          void removeOne(Bundle bundle) {
            bundle.objects().keySet().remove(text(20));
          }

          @Override
          void clear(Bundle bundle) {
            bundle.parcels().clear();
            bundle.objects().clear();
          }

          @Override
          Bundle move(Bundle bundle) {
            return Shapes_BundleTraits.move(bundle);
          }

          @Override
          List<String> read(Bundle bundle) {
            return Stream.of(bundle.parcels(), List.of(bundle.owned()), bundle.objects().entrySet())
                .flatMap(member -> Values.describeEach(member).stream().sorted())
                .toList();
          }
        };
    var ops = shape.operations.of(Element.OBJECT).sized(2);
    ops.inserts("copy", (c, r) -> r.own(Shapes_BundleTraits.copy(c, r.allocator())));
    ops.replaces("move", (c, r) -> r.own(Shapes_BundleTraits.move(c)));
    ops.replaces("move elsewhere", (c, r) -> r.own(Shapes_BundleTraits.move(c, r.elsewhere())));
    ops.replaces("assign", (c, r) -> Shapes_BundleTraits.assign(c, r.other()));
    ops.replaces("moveFrom", (c, r) -> Shapes_BundleTraits.moveFrom(c, r.other()));
    ops.replaces(
        "moveFrom an unequal allocator", (c, r) -> Shapes_BundleTraits.moveFrom(c, r.foreign()));
    ops.inserts("swap", (c, r) -> Shapes_BundleTraits.swap(c, r.other()));
    ops.changes("close", (c, r) -> r.close(c));
    return shape;
  }
}
