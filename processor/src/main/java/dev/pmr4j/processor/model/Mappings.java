package dev.pmr4j.processor.model;

import dev.pmr4j.processor.model.StoredType.Unsupported;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/**
 * The traits that {@code StoredWith} gives to one declaration. A record with no {@code
 * UsesAllocator} has its own first, and then those of the type that leads to it.
 */
final class Mappings {
  private final Types types;
  private final String packageName;
  private final List<List<VariableElement>> nearestFirst;

  Mappings(Declaration owner, Types types) {
    this.types = types;
    packageName = owner.packageName();
    nearestFirst =
        owner.reach().isPresent()
            ? List.of(fieldsFor(owner.element()), fieldsFor(owner.origin()))
            : List.of(fieldsFor(owner.element()));
  }

  private static List<VariableElement> fieldsFor(Element owner) {
    return holderLiterals(owner).stream()
        .flatMap(
            value ->
                value instanceof TypeMirror type
                    ? Mirrors.typeElement(type).stream()
                    : Stream.empty())
        .distinct()
        .flatMap(holder -> ElementFilter.fieldsIn(holder.getEnclosedElements()).stream())
        .filter(field -> field.getModifiers().contains(Modifier.STATIC))
        .filter(field -> Mirrors.is(field.asType(), Api.TYPE_TRAITS))
        .filter(field -> !Signatures.isRaw(field.asType()))
        .toList();
  }

  /** The values of a type's {@code StoredWith}; one that the compiler cannot resolve is no type. */
  static List<Object> holderLiterals(Element owner) {
    return Mirrors.annotation(owner, Api.STORED_WITH)
        .flatMap(a -> Mirrors.value(a, "value"))
        .stream()
        .<Object>flatMap(
            value ->
                value instanceof List<?> list
                    ? list.stream().map(each -> ((AnnotationValue) each).getValue())
                    : Stream.of(value))
        .toList();
  }

  /** Returns how the user stores a type, if they have said. */
  Optional<StoredType> find(TypeMirror type) {
    return nearestFirst.stream()
        .map(fields -> fields.stream().filter(field -> stores(field, type)).toList())
        .filter(matching -> !matching.isEmpty())
        .findFirst()
        .map(matching -> choose(matching, type));
  }

  private boolean stores(VariableElement field, TypeMirror type) {
    return types.isSameType(((DeclaredType) field.asType()).getTypeArguments().getFirst(), type);
  }

  private StoredType choose(List<VariableElement> matching, TypeMirror type) {
    List<VariableElement> usable =
        matching.stream().filter(field -> Mirrors.isAccessible(field, packageName)).toList();
    return switch (usable.size()) {
      case 0 ->
          new Unsupported(
              type,
              "has its traits in '%s', which generated code cannot read. Widen its access."
                  .formatted(matching.getFirst()));
      case 1 -> new StoredType.Custom(usable.getFirst());
      default ->
          new Unsupported(type, "has several traits in @StoredWith: " + usable + ". Keep one.");
    };
  }
}
