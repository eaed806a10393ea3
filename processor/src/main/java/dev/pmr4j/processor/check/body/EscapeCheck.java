package dev.pmr4j.processor.check.body;

import com.sun.source.tree.IfTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.pmr4j.processor.check.Tag;
import dev.pmr4j.processor.check.body.Origin.Role;
import dev.pmr4j.processor.check.body.Origin.Source;
import dev.pmr4j.processor.check.body.Trace.Store;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Findings;
import java.util.HashSet;
import java.util.Set;
import javax.lang.model.element.Modifier;

/** Finds objects that outlive the try-with-resources resource that they were built on. */
final class EscapeCheck {
  private static final String FAULT =
      "%s is built on a resource that its try statement closes. Build it on an allocator that"
          + " outlives the try, or copy it into one.";

  private EscapeCheck() {}

  static void run(Subject subject, Trace trace, Findings findings) {
    trace.returns.forEach(
        (expression, origins) -> {
          if (isScoped(origins)) {
            String what = "The returned '" + Remedies.quote(expression) + "'";
            findings.add(Tag.ESCAPES_RESOURCE, expression, null, FAULT.formatted(what));
          }
        });
    for (Store store : trace.stores) {
      if (isScoped(store.origins()) && !isReplacedLater(subject.code(), trace, store)) {
        String what = "The object stored in '" + store.field().getSimpleName() + "'";
        findings.add(
            Tag.ESCAPES_RESOURCE, store.expression(), store.field(), FAULT.formatted(what));
      }
    }
  }

  private static boolean isScoped(Set<Origin> origins) {
    return origins.stream()
        .anyMatch(o -> o.source() == Source.SCOPED && o.role() != Role.ALLOCATOR);
  }

  /** A field may hold working state for the length of a scope, if the method then resets it. */
  private static boolean isReplacedLater(Attribution code, Trace trace, Store store) {
    long position = code.positionOf(store.expression());
    return !store.field().getModifiers().contains(Modifier.FINAL)
        && trace.stores.stream()
            .filter(other -> other.field().equals(store.field()) && !isScoped(other.origins()))
            .filter(other -> other.place() == store.place())
            .filter(other -> code.positionOf(other.expression()) > position)
            .anyMatch(other -> !areAlternatives(code, store, other));
  }

  private static boolean areAlternatives(Attribution code, Store first, Store second) {
    Set<Tree> aroundFirst = new HashSet<>();
    TreePath.getPath(code.unit(), first.expression()).forEach(aroundFirst::add);
    for (Tree tree : TreePath.getPath(code.unit(), second.expression())) {
      if (aroundFirst.contains(tree)) {
        return tree instanceof IfTree || tree instanceof SwitchTree;
      }
    }
    return false;
  }
}
