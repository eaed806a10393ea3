package dev.pmr4j.processor.model;

import com.palantir.javapoet.TypeName;
import java.util.List;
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
   * One component.
   *
   * @param element where to report a fault in it
   * @param type its declared type
   * @param stored how to store it
   * @param isRecursive whether its type leads back to the record
   */
  public record Component(
      Element element, TypeMirror type, StoredType stored, boolean isRecursive) {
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
