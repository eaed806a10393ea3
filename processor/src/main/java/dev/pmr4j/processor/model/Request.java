package dev.pmr4j.processor.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;

/**
 * One {@code UsesAllocator} or {@code External} annotation.
 *
 * @param origin the element that carries it
 * @param annotation the annotation
 */
record Request(Element origin, AnnotationMirror annotation) {
  static List<Request> on(Element origin) {
    Stream<AnnotationMirror> repeated =
        Mirrors.annotation(origin, Api.EXTERNALS).flatMap(a -> Mirrors.value(a, "value")).stream()
            .flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.empty())
            .map(value -> ((AnnotationValue) value).getValue())
            .filter(AnnotationMirror.class::isInstance)
            .map(AnnotationMirror.class::cast);
    Stream<AnnotationMirror> single =
        origin.getAnnotationMirrors().stream()
            .filter(
                a ->
                    Mirrors.is(a.getAnnotationType(), Api.USES_ALLOCATOR)
                        || Mirrors.is(a.getAnnotationType(), Api.EXTERNAL))
            .map(AnnotationMirror.class::cast);
    return Stream.concat(single, repeated).map(a -> new Request(origin, a)).toList();
  }

  boolean isExternal() {
    return Mirrors.is(annotation.getAnnotationType(), Api.EXTERNAL);
  }

  /** The type that uses an allocator; empty while the compiler cannot find it. */
  Optional<TypeMirror> subject() {
    return isExternal()
        ? Mirrors.value(annotation, "value").flatMap(Request::resolved)
        : Optional.of(origin.asType());
  }

  /** What the annotation says of the allocator; empty while the compiler cannot find its type. */
  Optional<AllocatorSpec> allocator(Elements elements) {
    // A value with a compile error counts as the default.
    String written =
        Mirrors.value(annotation, "position").orElse("") instanceof VariableElement constant
            ? constant.getSimpleName().toString()
            : "";
    AllocatorSpec.Position position =
        Stream.of(AllocatorSpec.Position.values())
            .filter(known -> known.name().equals(written))
            .findFirst()
            .orElse(AllocatorSpec.Position.PREFIX_OR_SUFFIX);
    return Mirrors.value(annotation, isExternal() ? "allocator" : "value")
        .or(
            () ->
                Optional.ofNullable(elements.getTypeElement(Api.ALLOCATOR.canonicalName()))
                    .map(TypeElement::asType))
        .flatMap(Request::resolved)
        .map(type -> new AllocatorSpec(type, position));
  }

  // For a class literal that it cannot resolve, javac gives a string.
  private static Optional<TypeMirror> resolved(Object classLiteral) {
    return classLiteral instanceof TypeMirror type && !Signatures.isMissing(type)
        ? Optional.of(type)
        : Optional.empty();
  }
}
