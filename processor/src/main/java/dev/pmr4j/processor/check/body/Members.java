package dev.pmr4j.processor.check.body;

import dev.pmr4j.processor.check.body.Origin.Role;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.VariableElement;

/**
 * The members of an annotated class.
 *
 * @param family the class's allocator type
 * @param built the fields that some code in the class fills with an object built on such an
 *     allocator, which is how a buffer or a segment is known to be a member
 */
record Members(Family family, Set<VariableElement> built) {
  static Members of(Subject subject, Family family, List<Trace> traces) {
    Members members = new Members(family, new LinkedHashSet<>());
    for (Trace trace : traces) {
      for (Trace.Store store : trace.stores) {
        if (store.holder() == Trace.Holder.THIS
            && subject.type().equals(store.field().getEnclosingElement())
            && store.origins().stream().anyMatch(members::couldUseAllocator)) {
          members.built.add(store.field());
        }
      }
    }
    return members;
  }

  /** Whether an origin is a new object that could have been given this class's allocator. */
  boolean couldUseAllocator(Origin origin) {
    return origin.role() == Role.OWNED
        && origin.family() != null
        && family.canSupply(origin.family());
  }
}
