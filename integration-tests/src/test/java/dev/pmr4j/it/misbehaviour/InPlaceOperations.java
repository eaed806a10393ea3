package dev.pmr4j.it.misbehaviour;

import static dev.pmr4j.it.misbehaviour.Values.text;

import dev.pmr4j.AllocatorAware;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.SequencedCollection;
import java.util.function.BiFunction;

/** The operations of references, cursors, spans and lookups. */
@SuppressWarnings("unchecked") // Each operation asks for the element kind that it casts to.
final class InPlaceOperations {
  private InPlaceOperations() {}

  static <C extends SequencedCollection<Object> & AllocatorAware> void sequence(Operations<C> ops) {
    parcel(
        ops,
        "ref",
        (c, _) ->
            Element_ParcelTraits.ref(
                (SequencedCollection<Element.Parcel>) (SequencedCollection<?>) c, 1));
    checked(
        ops,
        "ref",
        (c, _) ->
            Element_CheckedTraits.ref(
                (SequencedCollection<Element.Checked>) (SequencedCollection<?>) c, 1));
  }

  static void cursors(Operations<PmrArrayList<Object>> ops) {
    parcel(ops, "cursor", (c, _) -> parcels(c).moveTo(1));
    ops.of(Element.PARCEL)
        .inserts(
            "cursor.append",
            (c, _) -> {
              Element.Parcel p = Trigger.quietly(() -> Element.Parcel.of(25));
              parcels(c).append(p.id(), p.name(), p.rows(), p.notes(), p.weight());
            });
    ops.of(Element.PARCEL)
        .changes(
            "cursor loop",
            (c, r) -> {
              for (var cursor = parcels(c); cursor.moveNext(); ) {
                r.see(cursor.id());
                r.see(cursor.nameChars());
                for (var note = cursor.notesCursor(); note.moveNext(); ) {
                  note.setName(text(5));
                  r.see(note.toRecord());
                }
                cursor.setWeight(5);
              }
            });
  }

  static void spans(Operations<PmrArrayList<Object>> all) {
    var ops = all.of(Element.PARCEL);
    ops.reads("span.toRecord", (c, _) -> span(c).toRecord(1));
    ops.replaces("span.assign", (c, r) -> span(c).assign(1, (Element.Parcel) r.value(25)));
    ops.changes(
        "span loop",
        (c, r) -> {
          Values.expectsBlanks = true;
          var parcels = span(c);
          for (int i = 0; i < parcels.size(); i++) {
            var notes = parcels.notesSpan(i);
            r.see(parcels.id(i));
            r.see(parcels.nameChars(i));
            r.see(notes.toRecord(0));
            parcels.setId(i, null);
            parcels.setId(i, new Element.Id(text(5)));
            r.see(notes.name(0));
          }
        });
    all.of(Element.CRATE)
        .changes(
            "span resize",
            (c, _) -> {
              Values.expectsBlanks = true;
              fill(Element_CrateTraits.resize((List<Element.Crate>) (List<?>) c, 9));
            });
    all.of(Element.HOLDER)
        .changes(
            "span sets an object",
            (c, r) -> {
              Values.expectsBlanks = true;
              var holders = Element_HolderTraits.span((List<Element.Holder>) (List<?>) c);
              Owned kept = holders.owned(0);
              holders.assign(1, new Element.Holder(null, null, null));
              holders.setOwned(1, kept);
            });
    all.of(Element.SHELF)
        .changes(
            "span resize below",
            (c, _) -> {
              Values.expectsBlanks = true;
              var shelves = Element_ShelfTraits.span((List<Element.Shelf>) (List<?>) c);
              fill(shelves.resizeCrates(0, 2));
              shelves.setCrates(1, null);
              fill(shelves.resizeCrates(1, 2));
            });
  }

  private static void fill(Element_CrateTraits.Span crates) {
    for (int i = 0; i < crates.size(); i++) {
      crates.setName(i, text(5));
      crates.setNotes(i, Element.Crate.of(5).notes());
    }
  }

  private static Element_ParcelTraits.Span span(List<?> list) {
    return Element_ParcelTraits.span((List<Element.Parcel>) list);
  }

  static <C extends Map<Object, Object> & AllocatorAware> void map(Operations<C> ops) {
    parcel(
        ops,
        "lookup",
        (c, r) -> {
          var lookup = Element_ParcelTraits.lookup((Map<Object, Element.Parcel>) (Map<?, ?>) c);
          if (!lookup.find(r.value(20))) {
            throw new NoSuchElementException();
          }
          return lookup;
        });
    checked(
        ops,
        "ref",
        (c, r) -> {
          var ref =
              Element_CheckedTraits.ref((Map<Object, Element.Checked>) (Map<?, ?>) c, r.value(20));
          if (ref == null) {
            throw new NoSuchElementException();
          }
          return ref;
        });
  }

  static void box(Operations<PmrBox<Object>> ops) {
    parcel(ops, "ref", (c, _) -> Element_ParcelTraits.ref((PmrBox<Element.Parcel>) (PmrBox<?>) c));
  }

  private static Element_ParcelTraits.Cursor parcels(List<?> list) {
    return Element_ParcelTraits.cursor((List<Element.Parcel>) list);
  }

  private static <C extends AllocatorAware> void parcel(
      Operations<C> all, String name, BiFunction<C, Run<C>, Element_ParcelTraits.Ref> ref) {
    Operations<C> ops = all.of(Element.PARCEL);
    ops.reads(name + ".toRecord", (c, r) -> ref.apply(c, r).toRecord());
    ops.replaces(name + ".assign", (c, r) -> ref.apply(c, r).assign((Element.Parcel) r.value(25)));
    ops.replaces(name + ".setId", (c, r) -> ref.apply(c, r).setId(new Element.Id(text(5))));
    ops.replaces(
        name + ".setNotes",
        (c, r) -> ref.apply(c, r).setNotes(((Element.Parcel) r.value(25)).notes()));
    ops.inserts(
        name + ".notesCursor.append",
        (c, r) -> ref.apply(c, r).notesCursor().append(text(5), List.of(text(5))));
  }

  private static <C extends AllocatorAware> void checked(
      Operations<C> all, String name, BiFunction<C, Run<C>, Element_CheckedTraits.Ref> ref) {
    all.of(Element.CHECKED)
        .replaces(name + ".setName, which validates", (c, r) -> ref.apply(c, r).setName(text(5)));
  }
}
