package dev.pmr4j.processor.check.ownership;

import dev.pmr4j.processor.check.code.Kinds;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * What the ownership checks look at in one top-level class.
 *
 * @param allocators the qualified names of the allocator types that the option or an annotation
 *     names. On pmr4j's own, if they are not among them, only a certain leak is reported.
 * @param members for each annotated class, the fields that are known to hold what it has built
 * @param elements the annotated classes that a container may destroy by calling {@code close()}
 */
public record Coverage(
    Set<String> allocators,
    Map<TypeElement, Set<VariableElement>> members,
    Set<TypeElement> elements) {

  boolean covers(@Nullable TypeElement type, Kinds kinds) {
    if (kinds.isLibraryAllocator(type) && allocators.contains(Kinds.ALLOCATOR)) {
      return true;
    }
    for (String name : allocators) {
      if (kinds.isA(type, name)) {
        return true;
      }
    }
    return false;
  }
}
