package dev.pmr4j.processor.check.body;

import com.sun.source.tree.ClassTree;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** One class under check, with the means to ask about its code. */
record Subject(
    TypeElement type, ClassTree tree, Attribution code, AllocatorTypes types, Survey survey) {

  /** The allocator type that this class's own annotation names; null if it has none. */
  @Nullable Family family() {
    return types.declaredFamily(type);
  }

  /** Whether a value of this type is an allocator: the library's kind, or this class's. */
  boolean isAllocator(@Nullable TypeElement candidate) {
    Family family = family();
    return types.isAllocator(candidate, Family.PMR)
        || (family != null && types.isAllocator(candidate, family));
  }
}
