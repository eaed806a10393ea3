package dev.pmr4j.processor.model;

import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Reads the records and sealed interfaces of one round. */
final class RecordReader {
  private final ImplicitMembers implicit;
  private final InPlaceTypes inPlace;
  private final RecordCycles cycles = new RecordCycles();

  RecordReader(Elements elements, Types types) {
    implicit = new ImplicitMembers(elements, types);
    inPlace = new InPlaceTypes(elements, types);
  }

  AnnotatedType read(Declaration declaration, StoredTypeReader storedTypes) {
    TypeElement type = declaration.element();
    if (type.getKind() != ElementKind.RECORD) {
      return new SealedRecords(declaration, storedTypes.variants((DeclaredType) type.asType()));
    }
    List<FlatRecord.Component> components =
        type.getRecordComponents().stream().map(c -> read(c, type, storedTypes)).toList();
    WrittenMembers written = implicit.writtenIn(type);
    return new FlatRecord(
        declaration,
        components,
        written.constructor(),
        written.equality(),
        written.accessor(),
        cycles.leadsToStoredWith(type)
            || Mirrors.isAnnotated(declaration.origin(), Api.STORED_WITH));
  }

  private FlatRecord.Component read(
      RecordComponentElement component, TypeElement record, StoredTypeReader storedTypes) {
    TypeMirror type = component.asType();
    StoredType stored = storedTypes.read(type);
    return new FlatRecord.Component(
        fieldOf(component, record),
        type,
        stored,
        cycles.leadsBack(type, record),
        inPlace.of(type, stored));
  }

  /** Compilers know the source position of a component's field more surely than its own. */
  private static Element fieldOf(RecordComponentElement component, TypeElement record) {
    return ElementFilter.fieldsIn(record.getEnclosedElements()).stream()
        .filter(field -> field.getSimpleName().contentEquals(component.getSimpleName()))
        .<Element>map(field -> field)
        .findFirst()
        .orElse(component);
  }
}
