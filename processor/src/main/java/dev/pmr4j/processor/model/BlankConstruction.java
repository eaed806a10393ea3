package dev.pmr4j.processor.model;

import dev.pmr4j.processor.model.InheritedMethods.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/**
 * Works out whether an annotated class can be constructed from an allocator alone. Answers are kept
 * for the round, so that a chain of members is walked once.
 */
final class BlankConstruction {
  /** The answers, each outranking those before it when a type has several members. */
  enum Answer {
    POSSIBLE,
    NEEDS_ARGUMENTS,
    /** It depends on a type that the compiler has not found yet. */
    UNKNOWN,
    /** It leads to a type that is a member of itself. */
    ENDLESS
  }

  private final Types types;
  private final Map<TypeElement, Answer> answers = new HashMap<>();

  BlankConstruction(Types types) {
    this.types = types;
  }

  /** Answers for any type; what is not an annotated class needs arguments. */
  Answer of(TypeMirror type) {
    if (Signatures.isMissing(type)) {
      return Answer.UNKNOWN;
    }
    Optional<TypeElement> element = Mirrors.typeElement(type);
    return element.isPresent()
            && Mirrors.isAnnotated(element.get(), Api.USES_ALLOCATOR)
            && !AnnotatedTypeReader.isRecordForm(element.get())
        ? of(element.get())
        : Answer.NEEDS_ARGUMENTS;
  }

  Answer of(TypeElement type) {
    Answer known = answers.putIfAbsent(type, Answer.ENDLESS); // Seen again only through a cycle.
    if (known != null) {
      return known;
    }
    Answer answer = AbstractTypeReader.isAbstractForm(type) ? ofGenerated(type) : ofWritten(type);
    answers.put(type, answer);
    return answer;
  }

  private Answer ofGenerated(TypeElement type) {
    // A generic one is given the traits of its type arguments.
    Answer answer = type.getTypeParameters().isEmpty() ? Answer.POSSIBLE : Answer.NEEDS_ARGUMENTS;
    for (Method method : new InheritedMethods(types).of(type)) {
      TypeMirror member = method.type().getReturnType();
      if (AbstractTypeReader.isAccessor(method)
          && MemberContainers.implementing(member).isEmpty()) {
        Answer part = of(member);
        answer = part.compareTo(answer) > 0 ? part : answer;
      }
    }
    return answer;
  }

  private Answer ofWritten(TypeElement type) {
    boolean possible =
        !type.getModifiers().contains(Modifier.ABSTRACT)
            && ConstructorReader.marked(type).stream().anyMatch(c -> takesOnlyAllocator(c, type));
    return possible ? Answer.POSSIBLE : Answer.NEEDS_ARGUMENTS;
  }

  private boolean takesOnlyAllocator(ExecutableElement constructor, TypeElement type) {
    boolean asVisibleAsItsClass =
        Mirrors.isPublic(type)
            ? constructor.getModifiers().contains(Modifier.PUBLIC)
            : !constructor.getModifiers().contains(Modifier.PRIVATE);
    return asVisibleAsItsClass
        && constructor.getParameters().size() == 1
        && !ConstructorReader.throwsChecked(constructor, types);
  }
}
