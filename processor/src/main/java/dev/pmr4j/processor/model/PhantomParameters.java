package dev.pmr4j.processor.model;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;

/**
 * Finds the type parameters that only label a record, as in {@code record Id<T>(long value)}. No
 * value of one is ever stored, so its argument needs no traits.
 */
final class PhantomParameters {
  /** A parameter that comes round again has not been stored on the way. */
  private final Set<Element> open = new HashSet<>();

  private PhantomParameters() {}

  static boolean isPhantom(TypeElement generic, int position) {
    return !new PhantomParameters().isStored(generic, position);
  }

  private boolean isStored(TypeElement generic, int position) {
    if (generic.getKind() != ElementKind.RECORD || position >= generic.getTypeParameters().size()) {
      return true;
    }
    Element parameter = generic.getTypeParameters().get(position);
    if (!open.add(parameter)) {
      return false;
    }
    boolean stored =
        generic.getRecordComponents().stream().anyMatch(c -> stores(c.asType(), parameter));
    open.remove(parameter);
    return stored;
  }

  private boolean stores(TypeMirror type, Element parameter) {
    if (type.getKind() != TypeKind.DECLARED) {
      return Signatures.parts(type)
          .filter(part -> part.getKind() == TypeKind.TYPEVAR)
          .anyMatch(part -> ((TypeVariable) part).asElement().equals(parameter));
    }
    DeclaredType declared = (DeclaredType) type;
    return IntStream.range(0, declared.getTypeArguments().size())
        .anyMatch(
            i ->
                stores(declared.getTypeArguments().get(i), parameter)
                    && isStored((TypeElement) declared.asElement(), i));
  }
}
