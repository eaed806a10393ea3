package dev.pmr4j.processor.model;

import javax.lang.model.type.TypeMirror;

/**
 * What an annotation says about a type's allocator.
 *
 * @param type the allocator type
 * @param position where constructors may take it
 */
public record AllocatorSpec(TypeMirror type, Position position) {
  /** Mirrors {@code UsesAllocator.Position}. */
  public enum Position {
    PREFIX_OR_SUFFIX,
    PREFIX,
    SUFFIX,
    ANY;

    /** {@return whether the allocator may stand at this index among so many parameters} */
    public boolean allows(int index, int parameterCount) {
      boolean first = index == 0;
      boolean last = index == parameterCount - 1;
      return switch (this) {
        case PREFIX_OR_SUFFIX -> first || last;
        case PREFIX -> first;
        case SUFFIX -> last;
        case ANY -> true;
      };
    }
  }

  /** {@return whether this is another library's allocator, which containers cannot supply} */
  public boolean isForeign() {
    return !Mirrors.is(type, Api.ALLOCATOR);
  }
}
