package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Reads the records and sealed interfaces of one round. */
final class RecordReader {
  private final ImplicitMembers implicit;
  private final Types types;
  private final RecordCycles cycles = new RecordCycles();

  RecordReader(Elements elements, Types types) {
    implicit = new ImplicitMembers(elements);
    this.types = types;
  }

  AnnotatedType read(Declaration declaration) {
    TypeElement type = declaration.element();
    var storedTypes = new StoredTypeReader(declaration, types);
    if (type.getKind() != ElementKind.RECORD) {
      return new SealedRecords(declaration, storedTypes.variants((DeclaredType) type.asType()));
    }
    List<FlatRecord.Component> components =
        type.getRecordComponents().stream()
            .map(
                component ->
                    new FlatRecord.Component(
                        fieldOf(component, type),
                        component.asType(),
                        storedTypes.read(component.asType()),
                        cycles.leadsBack(component.asType(), type)))
            .toList();
    return new FlatRecord(declaration, components, validates(type), hasOwnEquals(type));
  }

  /** Compilers know the source position of a component's field more surely than its own. */
  private static Element fieldOf(RecordComponentElement component, TypeElement record) {
    return ElementFilter.fieldsIn(record.getEnclosedElements()).stream()
        .filter(field -> field.getSimpleName().contentEquals(component.getSimpleName()))
        .<Element>map(field -> field)
        .findFirst()
        .orElse(component);
  }

  private boolean validates(TypeElement record) {
    return ElementFilter.constructorsIn(record.getEnclosedElements()).stream()
        .filter(constructor -> isCanonical(constructor, record))
        .anyMatch(constructor -> !implicit.isImplicitConstructor(constructor, record));
  }

  private boolean isCanonical(ExecutableElement constructor, TypeElement record) {
    List<? extends Element> parameters = constructor.getParameters();
    List<? extends Element> components = record.getRecordComponents();
    boolean same = parameters.size() == components.size();
    for (int i = 0; same && i < parameters.size(); i++) {
      same =
          Signatures.erasedName(parameters.get(i).asType(), types)
              .equals(Signatures.erasedName(components.get(i).asType(), types));
    }
    return same;
  }

  private boolean hasOwnEquals(TypeElement record) {
    return ElementFilter.methodsIn(record.getEnclosedElements()).stream()
        .filter(method -> method.getSimpleName().contentEquals("equals"))
        .filter(method -> method.getParameters().size() == 1)
        .filter(method -> Mirrors.is(method.getParameters().getFirst().asType(), ClassName.OBJECT))
        .anyMatch(equals -> !implicit.isImplicitEquals(equals));
  }
}
