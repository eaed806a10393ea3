package dev.pmr4j.processor.model;

import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/**
 * A constructor of a hand-written class.
 *
 * @param element the constructor
 * @param allocatorParameters the parameters that ask for the allocator; a sound one has at most one
 * @param conversion how the first of those receives the allocator; empty if it cannot
 * @param overloadKey the erased types of the other parameters, which twins share
 * @param isCopy whether the only other parameter takes an object of the class itself
 * @param isCallable whether generated code can call it and name every type in its signature
 * @param checkedException the nearest common supertype of its checked exceptions, if it has any
 */
public record Constructor(
    ExecutableElement element,
    List<VariableElement> allocatorParameters,
    Optional<Conversion> conversion,
    List<String> overloadKey,
    boolean isCopy,
    boolean isCallable,
    Optional<TypeMirror> checkedException) {

  /** How an allocator becomes an argument, from the most preferred way to the least. */
  public enum Conversion {
    /** It is passed as it is. */
    NONE,
    /** Its resource is passed. */
    RESOURCE,
    /** Its resource is passed as a {@code SegmentAllocator}. */
    SEGMENT_ALLOCATOR,
    /** Another library's allocator is passed as one of its supertypes. */
    SUPERTYPE
  }

  /** {@return whether any parameter asks for the allocator} */
  public boolean takesAllocator() {
    return !allocatorParameters.isEmpty();
  }

  /** {@return whether glue can be written for it} */
  public boolean isUsable() {
    return isCallable && allocatorParameters.size() == 1 && conversion.isPresent();
  }

  /** {@return the index of the first parameter that asks for the allocator} */
  public int allocatorIndex() {
    return element.getParameters().indexOf(allocatorParameters.getFirst());
  }

  /** {@return the parameters that do not ask for the allocator} */
  public List<VariableElement> arguments() {
    return element.getParameters().stream()
        .filter(parameter -> !allocatorParameters.contains(parameter))
        .map(VariableElement.class::cast)
        .toList();
  }
}
