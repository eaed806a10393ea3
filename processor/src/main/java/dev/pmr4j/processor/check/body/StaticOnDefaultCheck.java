package dev.pmr4j.processor.check.body;

import dev.pmr4j.processor.check.Tag;
import dev.pmr4j.processor.check.body.Origin.Source;
import dev.pmr4j.processor.check.code.Findings;

/** Finds static fields that take the default resource while their class is initialized. */
final class StaticOnDefaultCheck {
  private StaticOnDefaultCheck() {}

  static void run(Trace classInitialization, Findings findings) {
    for (Trace.Store store : classInitialization.stores) {
      if (store.holder() != Trace.Holder.CLASS || store.place() != Trace.Place.BODY) {
        continue;
      }
      for (Origin origin : store.origins()) {
        if (origin.source() == Source.DEFAULT
            || (origin.source() == Source.OMITTED && Family.PMR.equals(origin.family()))) {
          findings.add(
              Tag.STATIC_ON_DEFAULT,
              origin.at(),
              store.field(),
              ("Static field '%s' keeps whichever resource is the default when its class loads,"
                      + " which may be closed long before the class is. Name a lasting one, such"
                      + " as Allocator.of(Resources.system()).")
                  .formatted(store.field().getSimpleName()));
        }
      }
    }
  }
}
