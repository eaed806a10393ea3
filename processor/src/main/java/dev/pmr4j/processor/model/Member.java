package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeMirror;

/**
 * What one accessor of an {@link AbstractType} stands for.
 *
 * @param accessor the abstract method
 * @param type its return type, as a member of the annotated type
 * @param storage how the implementation keeps it
 */
public record Member(ExecutableElement accessor, TypeMirror type, Storage storage) {
  /** {@return the accessor's name} */
  public String name() {
    return accessor.getSimpleName().toString();
  }

  /** {@return the types whose traits it needs} */
  Stream<StoredType> storedTypes() {
    return switch (storage) {
      case Container container -> container.elements().stream();
      case Instance instance -> Stream.of(instance.type());
      case Value _ -> Stream.empty();
    };
  }

  /** How an implementation keeps a member. */
  public sealed interface Storage {}

  /**
   * A container, which starts empty.
   *
   * @param implementation its class
   * @param elements the stored types of its elements, or of its keys and values
   */
  public record Container(ClassName implementation, List<StoredType> elements) implements Storage {}

  /**
   * An instance of another annotated class.
   *
   * @param type that class
   * @param isBlank whether it is constructed from the allocator alone, or else by the caller
   */
  public record Instance(StoredType.ByReference type, boolean isBlank) implements Storage {}

  /**
   * An immutable value that owns nothing, kept in a plain field.
   *
   * @param setters the abstract methods that replace it
   */
  public record Value(List<ExecutableElement> setters) implements Storage {}
}
