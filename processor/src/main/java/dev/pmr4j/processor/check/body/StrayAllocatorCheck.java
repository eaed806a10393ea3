package dev.pmr4j.processor.check.body;

import dev.pmr4j.processor.check.Tag;
import dev.pmr4j.processor.check.body.Origin.Role;
import dev.pmr4j.processor.check.body.Origin.Source;
import dev.pmr4j.processor.check.body.Trace.Holder;
import dev.pmr4j.processor.check.body.Trace.Place;
import dev.pmr4j.processor.check.body.Trace.Store;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Findings;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Finds the wrong allocator beyond a constructor's own members: kept in a field, used by a method,
 * for an element of a collection, or inside an argument of {@code super(...)}.
 */
final class StrayAllocatorCheck {
  private final Subject subject;
  private final Members members;
  private final Findings findings;

  private StrayAllocatorCheck(Subject subject, Members members, Findings findings) {
    this.subject = subject;
    this.members = members;
    this.findings = findings;
  }

  static void run(Subject subject, Members members, List<Trace> traces, Findings findings) {
    StrayAllocatorCheck check = new StrayAllocatorCheck(subject, members, findings);
    VariableElement kept = null;
    for (Trace trace : traces) {
      VariableElement given = check.allocatorOf(trace);
      if (given != null) {
        check.checkConstructor(trace, given);
        kept = kept != null ? kept : check.fieldThatKeepsAllocator(trace);
      }
    }
    for (Trace trace : traces) {
      if (kept != null && trace.method != null && !trace.method.getName().contentEquals("<init>")) {
        check.checkStores(trace.stores, kept);
        check.checkStores(trace.insertions, kept);
      }
    }
  }

  private @Nullable VariableElement allocatorOf(Trace trace) {
    ExecutableElement method = trace.method == null ? null : subject.code().methodOf(trace.method);
    return method == null || method.getKind() != ElementKind.CONSTRUCTOR
        ? null
        : method.getParameters().stream().filter(subject::isAllocatorArg).findFirst().orElse(null);
  }

  private @Nullable VariableElement fieldThatKeepsAllocator(Trace trace) {
    return trace.stores.stream()
        .filter(store -> holdsAllocator(store) && Origin.anyGiven(store.origins()))
        .map(Store::field)
        .findFirst()
        .orElse(null);
  }

  private boolean holdsAllocator(Store store) {
    return store.holder() == Holder.THIS
        && subject.isAllocator(Attribution.classOf(store.field().asType()));
  }

  private void checkConstructor(Trace trace, VariableElement given) {
    checkStores(trace.insertions, given);
    for (Trace.Delegation delegation : trace.delegations) {
      for (Call.Input argument : delegation.call().arguments()) {
        checkBuilt("This argument", null, argument.origins(), given);
      }
    }
    // A class that puts its allocator to use may well keep a second one, as for temporaries.
    if (trace.stores.stream().anyMatch(store -> Origin.anyGiven(store.origins()))
        || trace.insertions.stream().anyMatch(store -> Origin.anyGiven(store.origins()))
        || trace.delegations.stream().anyMatch(each -> each.call().reachesGiven())) {
      return;
    }
    for (Store store : trace.stores) {
      for (Origin origin : holdsAllocator(store) ? trace.lastingOrigins(store) : Set.<Origin>of()) {
        if (origin.role() == Role.ALLOCATOR && isUnrelated(origin)) {
          findings.addWarning(
              Tag.WRONG_ALLOCATOR,
              origin.at(),
              store.field(),
              "'%s' keeps %s, so all that is built on it goes astray. Keep '%s' instead."
                  .formatted(store.field(), ConstructorCheck.describe(origin), given));
        }
      }
    }
  }

  private void checkStores(List<Store> stores, VariableElement allocator) {
    for (Store store : stores) {
      if (store.holder() == Holder.THIS && store.place() != Place.LAMBDA) {
        checkBuilt("Member '" + store.field() + "'", store.field(), store.origins(), allocator);
      }
    }
  }

  private void checkBuilt(
      String what, @Nullable Element field, Set<Origin> origins, VariableElement allocator) {
    for (Origin origin : Origin.anyGiven(origins) ? Set.<Origin>of() : origins) {
      if (members.couldUseAllocator(origin) && isUnrelated(origin)) {
        findings.addWarning(
            Tag.WRONG_ALLOCATOR,
            origin.at(),
            field,
            "%s is built with %s. Use '%s' instead."
                .formatted(what, ConstructorCheck.describe(origin), allocator));
      }
    }
  }

  private static boolean isUnrelated(Origin origin) {
    return origin.source() == Source.NEW
        || origin.source() == Source.STATIC
        || origin.source() == Source.DEFAULT;
  }
}
