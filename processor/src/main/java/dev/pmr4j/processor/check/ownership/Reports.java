package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.pmr4j.processor.check.Tag;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Findings;
import dev.pmr4j.processor.check.flow.Graph;
import dev.pmr4j.processor.check.flow.Slot;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import dev.pmr4j.processor.check.ownership.Holding.Phase;
import dev.pmr4j.processor.check.ownership.Walk.Outcome;
import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Words the findings: where a value was made, the path on which it goes wrong, and the fix. */
final class Reports {
  private final Program program;
  private final Attribution code;
  private final Findings findings;

  Reports(Program program, Findings findings) {
    this.program = program;
    this.code = program.code();
    this.findings = findings;
  }

  boolean hasFindingAt(Tree tree) {
    return findings.hasOnLineOf(tree, Tag.WRONG_ALLOCATOR);
  }

  void loss(Graph graph, Invoke creation, Outcome loss, boolean isEverSafe) {
    Slot variable = graph.variableOf(creation);
    String what = describe(creation, variable);
    boolean isMany = program.kinds().isContainer(creation.type()) || creation.type() == null;
    TypeElement type =
        isMany ? program.kinds().elementOf(code.typeOf(creation.tree())) : creation.type();
    Slot container = containerOf(loss.holding());
    boolean isElement = !isMany && container != Slot.NONE;
    String closer =
        closerOf(type)
            + (isElement
                ? " on each element of '" + container + "'"
                : isMany ? " on each element" : " on it");
    Route.Failure failure = loss.route().failure();
    String text;
    if (failure != null) {
      TypeElement thrown = code.thrownBy(failure.call().tree()).stream().findFirst().orElse(null);
      text =
          "%s is lost if %s on line %d throws%s. Call %s in a catch block that rethrows%s."
              .formatted(
                  what,
                  quote(failure.call()),
                  code.lineOf(failure.call().tree()),
                  thrown == null ? "" : " " + thrown.getSimpleName(),
                  closer,
                  graph.isConstructor() ? "" : ", or in a finally block if it is only used here");
    } else {
      String guard =
          !isMany && !isElement && program.kinds().isA(type, "java.lang.AutoCloseable")
              ? "Declare it in a try-with-resources statement"
              : "Call " + closer + " in a finally block";
      String path = pathOf(loss, variable, isEverSafe);
      text =
          path == null
              ? "%s is never %s. %s.".formatted(what, closed(type), guard)
              : "%s is lost %s. Call %s before that.".formatted(what, path, closer);
    }
    Tag tag = failure == null ? Tag.DROPPED_OBJECT : Tag.LEAK_ON_FAILURE;
    findings.addWarning(tag, creation.tree(), variable.variable(), text);
  }

  /** The first by name of the variables whose array or collection holds a value. */
  private static Slot containerOf(Holding holding) {
    return holding.links().keySet().stream()
        .filter(slot -> slot.variable() != null && holding.linkOf(slot) == Link.CONTAINER)
        .min(Comparator.comparing(Slot::toString))
        .orElse(Slot.NONE);
  }

  /** How a path loses a value; null if every path does, simply by ending. */
  private @Nullable String pathOf(Outcome loss, Slot variable, boolean isEverSafe) {
    Tree end = loss.holding().phase() == Phase.LOST ? loss.holding().end() : null;
    Tree exit = loss.route().exit();
    if (exit != null && isEverSafe) {
      return "at the %s on line %d".formatted(keywordOf(exit), code.lineOf(exit));
    }
    if (end instanceof AssignmentTree && variable != Slot.NONE) {
      return "when line %d overwrites it".formatted(code.lineOf(end));
    }
    if (!isEverSafe) {
      return null;
    }
    return end == null || end instanceof VariableTree
        ? "on a branch that reaches the end of its block with it still open"
        : "on line " + code.lineOf(end);
  }

  private static String keywordOf(Tree exit) {
    return exit instanceof ExpressionTree
        ? "throw"
        : exit.getKind().name().toLowerCase(Locale.ROOT);
  }

  void lateUse(Invoke creation, Evidence.LateUse use) {
    Tree end = Objects.requireNonNull(use.state().end());
    String what = describe(creation, Slot.NONE);
    if (use.state().phase() == Phase.CLOSED) {
      findings.addWarning(
          Tag.USE_AFTER_CLOSE,
          use.at(),
          null,
          "%s is %s after line %d has %s it. %s"
              .formatted(
                  what,
                  use.closes() ? "released again" : "used",
                  code.lineOf(end),
                  closed(creation.type()),
                  use.closes() ? "Release it once." : "Move that call after the last use."));
    } else if (use.closes()) {
      findings.addWarning(
          Tag.ESCAPES_RESOURCE,
          end,
          null,
          "%s is still open when its allocator is closed here. Move line %d, which closes it, first."
              .formatted(what, code.lineOf(use.at())));
    } else {
      findings.addWarning(
          Tag.USE_AFTER_CLOSE,
          use.at(),
          null,
          "%s is used after line %d has ended its allocator. Do that after the last use."
              .formatted(what, code.lineOf(end)));
    }
  }

  void returnedClosed(Invoke creation, Tree at, Holding end) {
    findings.addWarning(
        Tag.USE_AFTER_CLOSE,
        at,
        null,
        "%s is returned, but line %d has %s it by then. Call %s on it only if the method fails."
            .formatted(
                describe(creation, Slot.NONE),
                code.lineOf(Objects.requireNonNull(end.end())),
                closed(creation.type()),
                closerOf(creation.type())));
  }

  void keptClosed(Invoke creation, Slot keeper) {
    findings.addWarning(
        Tag.USE_AFTER_CLOSE,
        creation.tree(),
        keeper.variable(),
        "%s is kept in '%s', but its try statement closes it. Call %s on it only if the method fails."
            .formatted(describe(creation, Slot.NONE), keeper, closerOf(creation.type())));
  }

  void outlives(Invoke creation, Tree at, @Nullable Slot field, Holding end) {
    findings.addWarning(
        Tag.ESCAPES_RESOURCE,
        at,
        field == null ? null : field.variable(),
        "%s is %s, but line %d ends its allocator. Build it on one that lasts, or copy it into one."
            .formatted(
                describe(creation, Slot.NONE),
                field == null ? "returned" : "kept in '" + field + "'",
                code.lineOf(Objects.requireNonNull(end.end()))));
  }

  void overwritten(Slot field, Value value, @Nullable Invoke creation, Holding end) {
    findings.addWarning(
        Tag.DROPPED_OBJECT,
        Objects.requireNonNull(end.end()),
        field.variable(),
        "This drops what '%s' holds%s while it is open. Call %s on the old value first."
            .formatted(field, origin(creation), closerOf(value.type())));
  }

  void neglected(Member member, TypeElement owner, @Nullable Graph ownCloser) {
    Slot field = member.field();
    Value value = member.value();
    String closer = closerOf(value.type());
    String call =
        value.link() == Link.CONTAINER ? closer + " on each element" : field + "." + closer;
    String own = closerOf(owner);
    String remedy;
    if (ownCloser != null) {
      remedy = "Call %s in %s.".formatted(call, own);
    } else if (program.kinds().isCloseable(owner)) {
      remedy = "Override %s to call %s and super.%s.".formatted(own, call, own);
    } else if (program.coverage().elements().contains(owner)) {
      remedy = "Implement AutoCloseable and call %s in close().".formatted(call);
    } else {
      remedy =
          "Call %s in close(), or in whichever method ends this object's life.".formatted(call);
    }
    Tree declaration = program.graphs().uses().declarationOf(field);
    findings.addWarning(
        Tag.MEMBER_NOT_CLOSED,
        declaration != null ? declaration : Objects.requireNonNull(member.creation()).tree(),
        field.variable(),
        "Member '%s'%s is never %s, so its memory stays allocated. %s"
            .formatted(field, origin(member.creation()), closed(value.type()), remedy));
  }

  void skipped(Member member, Graph closer, @Nullable Tree exit) {
    findings.addWarning(
        Tag.MEMBER_NOT_CLOSED,
        exit == null ? closer.tree() : exit,
        member.field().variable(),
        "Member '%s'%s stays open %s. Call %s on it on every path."
            .formatted(
                member.field(),
                origin(member.creation()),
                exit == null ? "on a branch of this method" : "at this " + keywordOf(exit),
                closerOf(member.value().type())));
  }

  void missingSuperClose(Tree method, TypeElement parent, String name) {
    findings.addWarning(
        Tag.MEMBER_NOT_CLOSED,
        method,
        null,
        "%s() never reaches the members that %s makes. Call super.%s()."
            .formatted(name, parent.getSimpleName(), name));
  }

  private String origin(@Nullable Invoke creation) {
    return creation == null
        ? ""
        : " (from %s on line %d)".formatted(quote(creation), code.lineOf(creation.tree()));
  }

  private String describe(Invoke creation, Slot variable) {
    TypeElement type = creation.type();
    String noun =
        type == null || type.getSimpleName().isEmpty() ? "value" : "" + type.getSimpleName();
    return (variable.toString().isEmpty() ? "The " + noun : "'" + variable + "'")
        + origin(creation);
  }

  private static String quote(Invoke call) {
    String name =
        call.tree() instanceof NewClassTree creation
            ? "new " + creation.getIdentifier().toString().replaceFirst("<.*", "")
            : Attribution.nameOf(call.tree());
    return name + (call.arguments().isEmpty() ? "()" : "(...)");
  }

  private String closerOf(@Nullable TypeElement type) {
    return program.kinds().closerOf(type) + "()";
  }

  private String closed(@Nullable TypeElement type) {
    return program.kinds().closerOf(type) + "d";
  }
}
