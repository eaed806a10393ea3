package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.JavaFileObject;

/**
 * Tells a record's implicit members from those that the user wrote. {@code Elements.getOrigin}
 * should, but only javac answers it, and only for constructors in source. Where these signs fail, a
 * member counts as written out, which is slower but never wrong.
 */
final class ImplicitMembers {
  private static final Set<String> OBJECT_METHODS = Set.of("equals", "hashCode", "toString");

  private final Elements elements;
  private final Types types;
  private final boolean isEcj;

  ImplicitMembers(Elements elements, Types types) {
    this.types = types;
    this.elements = elements;
    isEcj = elements.getClass().getName().startsWith("org.eclipse.");
  }

  WrittenMembers writtenIn(TypeElement record) {
    WrittenMembers found = find(record);
    // Without components, an empty constructor leaves no trace in a class file.
    return record.getRecordComponents().isEmpty()
        ? new WrittenMembers(true, found.equality(), false)
        : found;
  }

  private WrittenMembers find(TypeElement record) {
    JavaFileObject file = Mirrors.classFile(record, elements).orElse(null);
    if (file == null) {
      return new WrittenMembers(
          validates(record), hasOwnEquals(record), mayHaveOwnAccessor(record));
    }
    try {
      return CompiledRecord.read(file);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file.getName(), e);
    }
  }

  private boolean validates(TypeElement record) {
    return ElementFilter.constructorsIn(record.getEnclosedElements()).stream()
        .filter(constructor -> isCanonical(constructor, record))
        .anyMatch(constructor -> !isImplicitConstructor(constructor, record));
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
        .anyMatch(equals -> !isImplicitEquals(equals));
  }

  /**
   * javac lists implicit accessors last, after whichever of {@code Object}'s methods it supplied.
   * ECJ gives no sign.
   */
  private boolean mayHaveOwnAccessor(TypeElement record) {
    Set<String> implicit =
        ElementFilter.methodsIn(record.getEnclosedElements()).stream()
            .dropWhile(method -> isEcj || !elements.isCanonicalConstructor(method))
            .map(method -> method.getSimpleName().toString())
            .collect(Collectors.toSet());
    return !record.getRecordComponents().stream()
        .allMatch(component -> implicit.contains(component.getSimpleName().toString()));
  }

  /** ECJ lists implicit members before all others, with the constructor at their head. */
  private boolean isImplicitConstructor(ExecutableElement constructor, TypeElement record) {
    if (!isEcj) {
      return elements.getOrigin(constructor) != Elements.Origin.EXPLICIT;
    }
    List<ExecutableElement> members =
        record.getEnclosedElements().stream()
            .filter(ExecutableElement.class::isInstance)
            .map(ExecutableElement.class::cast)
            .toList();
    return members.getFirst().equals(constructor)
        && !elements.isCompactConstructor(constructor)
        && members.stream()
            .filter(m -> OBJECT_METHODS.contains(m.getSimpleName().toString()))
            .anyMatch(ImplicitMembers::isPlainFinal);
  }

  /**
   * ECJ has no name for the parameter; javac flags the method as it does a canonical constructor.
   */
  private boolean isImplicitEquals(ExecutableElement equals) {
    if (elements.getOrigin(equals) != Elements.Origin.EXPLICIT) {
      return true;
    }
    return isPlainFinal(equals)
        && (isEcj
            ? equals.getParameters().getFirst().getSimpleName().contentEquals("arg0")
            : elements.isCanonicalConstructor(equals));
  }

  private static boolean isPlainFinal(ExecutableElement method) {
    return method.getModifiers().contains(Modifier.FINAL)
        && method.getAnnotationMirrors().isEmpty();
  }
}
