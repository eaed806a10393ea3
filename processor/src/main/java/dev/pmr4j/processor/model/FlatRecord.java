package dev.pmr4j.processor.model;

import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeMirror;

/**
 * A record, which is laid out flat in its container's memory.
 *
 * @param declaration what all forms have in common
 * @param components its components, in order
 * @param validates whether its canonical constructor is written out, and so must see every change
 * @param hasOwnEquals whether its {@code equals} is written out
 * @param hasOwnAccessor whether an accessor is, or may be, written out
 * @param needsUsersTraits whether its layout depends on a static field of the user's, at any depth
 */
public record FlatRecord(
    Declaration declaration,
    List<Component> components,
    boolean validates,
    boolean hasOwnEquals,
    boolean hasOwnAccessor,
    boolean needsUsersTraits)
    implements AnnotatedType {

  @Override
  public Stream<StoredType> storedTypes() {
    return components.stream().map(Component::stored);
  }

  /**
   * The types of a component in place.
   *
   * @param declared what the record has
   * @param view what its getter returns
   * @param handle what a reference or a cursor takes it for
   * @param stored how that would be stored, which is in the same bytes
   */
  public record InPlace(
      TypeMirror declared, TypeMirror view, TypeMirror handle, StoredType stored) {}

  /**
   * One component.
   *
   * @param element where to report a fault in it
   * @param type its declared type
   * @param stored how to store it
   * @param isRecursive whether its type leads back to the record
   * @param inPlace its types in place, if they differ from the declared one
   */
  public record Component(
      Element element,
      TypeMirror type,
      StoredType stored,
      boolean isRecursive,
      Optional<InPlace> inPlace) {
    /** {@return it as its getter returns it} */
    public Component asView() {
      return inPlace.isEmpty()
          ? this
          : new Component(element, inPlace.get().view(), stored, isRecursive, inPlace);
    }

    /** {@return it as a reference or a cursor reaches into it} */
    public Component asHandle() {
      return inPlace.isEmpty()
          ? this
          : new Component(
              element, inPlace.get().handle(), inPlace.get().stored(), isRecursive, inPlace);
    }

    /** {@return whether it has been given another type than its field's} */
    public boolean isRetyped() {
      return inPlace
          .filter(types -> !TypeNames.AS_DECLARED.of(types.declared()).equals(typeName()))
          .isPresent();
    }

    /** {@return its name} */
    public String name() {
      return element.getSimpleName().toString();
    }

    /** {@return how generated code writes its type} */
    public TypeName typeName() {
      return TypeNames.AS_DECLARED.of(type);
    }

    /** {@return whether it is of a primitive type, and so never null} */
    public boolean isPrimitive() {
      return type.getKind().isPrimitive();
    }
  }
}
