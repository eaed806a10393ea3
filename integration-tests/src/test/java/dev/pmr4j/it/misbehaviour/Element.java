package dev.pmr4j.it.misbehaviour;

import static dev.pmr4j.it.misbehaviour.Trigger.Site.EQUALS;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.FROM_STORED;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.HASH_CODE;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.RECORD_CONSTRUCTOR;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.TO_STORED;
import static dev.pmr4j.it.misbehaviour.Trigger.call;
import static dev.pmr4j.it.misbehaviour.Values.text;

import dev.pmr4j.Allocator;
import dev.pmr4j.StoredWith;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.it.records.GeneralTraits;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;

/** The kinds of element. Each is made from a number, by which it is also ordered. */
@SuppressWarnings("ImmutableEnumChecker") // Traits and the makers have no state.
enum Element {
  LONG(TypeTraits.LONG, (id, _) -> (long) id),
  STRING(TypeTraits.STRING, (id, _) -> text(id)),
  MAPPED(Id.TRAITS, (id, _) -> new Id(text(id))),
  MAPPED_LONG(Count.TRAITS, (id, _) -> new Count(id)),
  PARCEL(Element_ParcelTraits.INSTANCE, (id, _) -> Parcel.of(id)),
  CHECKED(Element_CheckedTraits.INSTANCE, (id, _) -> new Checked(text(id), List.of(text(id)))),
  CRATE(Element_CrateTraits.INSTANCE, (id, _) -> Crate.of(id)),
  GENERAL_CRATE(
      GeneralTraits.of(
          Crate.class,
          Crate::new,
          TypeTraits.STRING,
          Crate::name,
          PmrArrayList.traits(Element_CheckedTraits.INSTANCE),
          Crate::notes),
      (id, _) -> Crate.of(id)),
  SHELF(Element_ShelfTraits.INSTANCE, (id, _) -> new Shelf(List.of(Crate.of(id)))),
  OBJECT(OwnedTraits.INSTANCE, Owned::new),
  HOLDER(
      Element_HolderTraits.INSTANCE,
      (id, allocator) -> new Holder(new Owned(id, allocator), new Id(text(id)), text(id))),
  CHARS(PmrString.traits(), (id, _) -> new UserCode.Chars(text(id))),
  LIST(
      PmrArrayList.traits(Id.TRAITS),
      (id, _) -> UserCode.list(List.of(new Id(text(id)), new Id(text(1)))));

  /** A type that is mapped onto text. */
  record Id(String text) implements Comparable<Id>, Values.Composite {
    static final TypeTraits<Id> TRAITS = TypeTraits.STRING.map(Id.class, Id::store, Id::load);

    private String store() {
      call(TO_STORED, this);
      return text;
    }

    private static Id load(String text) {
      call(FROM_STORED, text);
      return new Id(text);
    }

    @Override
    public List<?> parts() {
      return List.of(text);
    }

    @Override
    public int compareTo(Id other) {
      return UserCode.ORDER.compare(this, other);
    }
  }

  /** A type that is mapped onto a number, and so owns no block. */
  record Count(long value) implements Values.Composite {
    static final TypeTraits<Count> TRAITS =
        TypeTraits.LONG.map(Count.class, Count::store, Count::load);

    private long store() {
      call(TO_STORED, this);
      return value;
    }

    private static Count load(long value) {
      call(FROM_STORED, value);
      return new Count(value);
    }

    @Override
    public List<?> parts() {
      return List.of(value);
    }
  }

  /** User code runs in the first component, while the others are still to be read or written. */
  @UsesAllocator
  @StoredWith(Id.class)
  record Parcel(Id id, String name, List<List<String>> rows, List<Checked> notes, long weight)
      implements Values.Composite {
    static Parcel of(int id) {
      return new Parcel(
          new Id(text(id)),
          text(id),
          List.of(List.of(text(id))),
          List.of(new Checked(text(id), List.of())),
          id);
    }

    @Override
    public List<?> parts() {
      return Arrays.asList(id, name, rows, notes, weight);
    }
  }

  @UsesAllocator
  record Checked(String name, List<String> tags) implements Comparable<Checked>, Values.Composite {
    Checked {
      call(RECORD_CONSTRUCTOR, name, tags);
    }

    @Override
    public List<?> parts() {
      return Arrays.asList(name, tags);
    }

    @Override
    public int compareTo(Checked other) {
      return UserCode.ORDER.compare(this, other);
    }

    @Override
    public boolean equals(Object other) {
      call(EQUALS, this, other);
      return other instanceof Checked checked && name.equals(checked.name);
    }

    @Override
    public int hashCode() {
      call(HASH_CODE, this);
      return name.hashCode();
    }
  }

  /** Its list is a user's own, which generated code copies in a loop. */
  @UsesAllocator
  record Crate(String name, List<Checked> notes) implements Values.Composite {
    @SuppressWarnings("unchecked") // It holds what it was given.
    static Crate of(int id) {
      List<?> notes =
          UserCode.list(
              List.of(new Checked(text(id), List.of(text(1))), new Checked(text(1), List.of())));
      return new Crate(text(id), (List<Checked>) notes);
    }

    @Override
    public List<?> parts() {
      return Arrays.asList(name, notes);
    }
  }

  @UsesAllocator
  record Shelf(List<Crate> crates) implements Values.Composite {
    @Override
    public List<?> parts() {
      return Collections.singletonList(crates);
    }
  }

  @UsesAllocator
  @StoredWith(Id.class)
  record Holder(Owned owned, Id id, String name) implements Values.Composite {
    @Override
    public List<?> parts() {
      return Arrays.asList(owned, id, name);
    }
  }

  private final TypeTraits<?> traits;
  private final BiFunction<Integer, Allocator, Object> maker;

  Element(TypeTraits<?> traits, BiFunction<Integer, Allocator, Object> maker) {
    this.traits = traits;
    this.maker = maker;
  }

  @SuppressWarnings("unchecked") // Containers are given only what make returns.
  TypeTraits<Object> traits() {
    return (TypeTraits<Object>) traits;
  }

  /** Returns null for the kinds that are ordered by their own {@code compareTo}. */
  Comparator<Object> order() {
    return this == MAPPED || this == CHECKED || this == OBJECT ? null : UserCode.ORDER;
  }

  Object make(int id, Allocator allocator) {
    return maker.apply(id, allocator);
  }

  /** Makes an element with storage of its own to take over, if this kind can have any. */
  Object makeToAdopt(int id, Allocator allocator) {
    if (this == CHARS) {
      return new PmrString(text(id), allocator);
    }
    if (this == LIST) {
      var list = new PmrArrayList<>(Id.TRAITS, allocator);
      list.add(new Id(text(id)));
      return list;
    }
    return make(id, allocator);
  }
}
