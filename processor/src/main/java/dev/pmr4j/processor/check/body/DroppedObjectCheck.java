package dev.pmr4j.processor.check.body;

import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import dev.pmr4j.processor.check.Tag;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Findings;
import java.util.Comparator;
import javax.lang.model.element.TypeElement;

/** Finds objects that nobody can close: a copied temporary, or an ignored removed element. */
final class DroppedObjectCheck {
  private final Attribution code;
  private final AllocatorTypes types;
  private final Trace trace;
  private final Findings findings;

  private DroppedObjectCheck(Subject subject, Trace trace, Findings findings) {
    this.code = subject.code();
    this.types = subject.types();
    this.trace = trace;
    this.findings = findings;
  }

  static void run(Subject subject, Trace trace, Findings findings) {
    DroppedObjectCheck check = new DroppedObjectCheck(subject, trace, findings);
    for (MethodInvocationTree call : trace.containerCalls) {
      if (trace.isInsertion(call)) {
        call.getArguments().forEach(argument -> check.checkInserted(call, argument));
      } else if (Library.REMOVALS.contains(Attribution.nameOf(call))) {
        check.checkRemoval(call);
      }
    }
  }

  private void checkInserted(MethodInvocationTree call, ExpressionTree argument) {
    ExpressionTree value = Attribution.bare(argument);
    TypeElement type = code.classOf(value);
    if (value instanceof ConditionalExpressionTree choice) {
      checkInserted(call, choice.getTrueExpression());
      checkInserted(call, choice.getFalseExpression());
    } else if (trace.creations.contains(value)
        && type != null
        && needsClosing(type)
        && !isEmptyContainer(value, type)) {
      findings.add(
          Tag.DROPPED_OBJECT,
          value,
          null,
          ("%s(...) stores a copy, so this new %s is never closed. Hand it over with adopt(...),"
                  + " build it in place with emplace(...), or close it after the call.")
              .formatted(Attribution.nameOf(call), type.getSimpleName()));
    }
  }

  private void checkRemoval(MethodInvocationTree call) {
    TypeElement type = code.classOf(call);
    // A removed nested container comes back as a heap copy, which needs no closing.
    if (trace.discarded.contains(call)
        && type != null
        && needsClosing(type)
        && !types.isContainer(type)) {
      findings.add(
          Tag.DROPPED_OBJECT,
          call,
          null,
          "%s(...) hands the removed %s to its caller, and nothing closes it. Write %s.close()."
              .formatted(Attribution.nameOf(call), type.getSimpleName(), Remedies.quote(call)));
    }
  }

  private boolean needsClosing(TypeElement type) {
    return types.isAware(type) && types.isCloseable(type);
  }

  /** An empty container has allocated nothing, so dropping it loses nothing. */
  private boolean isEmptyContainer(ExpressionTree value, TypeElement type) {
    return value instanceof NewClassTree creation
        && types.isContainer(type)
        && creation.getArguments().stream().allMatch(this::isSetting);
  }

  private boolean isSetting(ExpressionTree argument) {
    TypeElement type = code.classOf(argument);
    return types.isA(type, Library.TYPE_TRAITS)
        || types.isA(type, Comparator.class.getName())
        || types.isAllocator(type, Family.PMR);
  }
}
