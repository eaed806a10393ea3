package dev.pmr4j.processor.check.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import dev.pmr4j.processor.check.Tag;
import dev.pmr4j.processor.check.body.Origin.Role;
import dev.pmr4j.processor.check.body.Origin.Source;
import dev.pmr4j.processor.check.body.Trace.Delegation;
import dev.pmr4j.processor.check.body.Trace.Holder;
import dev.pmr4j.processor.check.body.Trace.Place;
import dev.pmr4j.processor.check.body.Trace.Store;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Findings;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a constructor's allocator reaches every member: {@code AllocatorNotPropagated},
 * {@code WrongAllocator}, {@code SharedMember} and, failing those, {@code AllocatorUnused}.
 */
final class ConstructorCheck {
  private final Subject subject;
  private final Members members;
  private final Findings findings;
  private final VariableElement allocator;
  private final Remedies remedies;
  private boolean foundExactFault;

  private ConstructorCheck(
      Subject subject, Members members, Findings findings, VariableElement allocator) {
    this.subject = subject;
    this.members = members;
    this.findings = findings;
    this.allocator = allocator;
    this.remedies = new Remedies(subject, members.family(), allocator);
  }

  static void run(Subject subject, Members members, Trace trace, Findings findings) {
    MethodTree tree = trace.method;
    ExecutableElement constructor = tree == null ? null : subject.code().methodOf(tree);
    if (tree == null || constructor == null || constructor.getKind() != ElementKind.CONSTRUCTOR) {
      return;
    }
    for (int i = 0; i < constructor.getParameters().size(); i++) {
      VariableElement parameter = constructor.getParameters().get(i);
      if (subject.isAllocatorArg(parameter)) {
        ConstructorCheck check = new ConstructorCheck(subject, members, findings, parameter);
        trace.delegations.forEach(check::checkDelegation);
        trace.stores.forEach(store -> check.checkStore(store, trace.lastingOrigins(store)));
        if (AllocatorTypes.isMarked(parameter)) {
          check.checkUse(tree.getParameters().get(i), tree.getBody());
        }
        return;
      }
    }
    checkPlainCopy(subject, members, trace, findings);
  }

  /** Without an allocator a constructor may take over an argument, but not a final member of it. */
  private static void checkPlainCopy(
      Subject subject, Members members, Trace trace, Findings findings) {
    for (Store store : trace.stores) {
      for (Origin origin : store.origins()) {
        if (store.place() == Place.BODY
            && store.holder() == Holder.THIS
            && origin.isCallers()
            && members.built().contains(store.field())
            && store.field().getModifiers().contains(Modifier.FINAL)
            && store.field().equals(subject.code().fieldOf(origin.at()))) {
          findings.add(
              Tag.SHARED_MEMBER,
              origin.at(),
              store.field(),
              sharing(store, origin) + " Store a copy instead.");
        }
      }
    }
  }

  private void checkStore(Store store, Set<Origin> lasting) {
    if (store.holder() != Holder.THIS || store.place() == Place.LAMBDA) {
      return;
    }
    for (Origin origin : lasting) {
      if (origin.source() == Source.SCOPED && origin.role() != Role.ALLOCATOR) {
        foundExactFault = true; // EscapesResource reports it.
      } else if (origin.isAstray() && members.couldUseAllocator(origin)) {
        reportBuilt(store, origin);
      } else if (origin.isCallers() && isMember(store.field(), origin)) {
        String text = sharing(store, origin) + " " + remedies.copy(origin, store.field());
        report(store, Tag.SHARED_MEMBER, origin.at(), text);
      }
    }
  }

  private boolean isMember(VariableElement field, Origin stored) {
    // With no container to copy it, an argument is either handed over or lent, and both are right.
    boolean isAnnotatedElement = Family.PMR.equals(subject.types().declaredFamily(subject.type()));
    if (!isAnnotatedElement && !field.equals(subject.code().fieldOf(stored.at()))) {
      return false;
    }
    Family family = subject.types().familyOf(stored.type());
    if (family == null) {
      TypeElement declared = Attribution.classOf(field.asType());
      family = subject.types().familyOf(declared);
    }
    if (family != null) {
      return members.family().canSupply(family);
    }
    // An argument that is merely a List may be the caller's to give; another's member never is.
    return members.built().contains(field)
        && (!members.family().equals(Family.PMR)
            || field.equals(subject.code().fieldOf(stored.at())));
  }

  private static String sharing(Store store, Origin origin) {
    return "Member '%s' is set to '%s', which belongs to %s, so both would use and close it."
        .formatted(
            store.field().getSimpleName(),
            Remedies.quote(origin.at()),
            origin.source() == Source.ARGUMENT ? "the caller" : "another object");
  }

  private void reportBuilt(Store store, Origin origin) {
    Name member = store.field().getSimpleName();
    boolean omitted = origin.source() == Source.OMITTED || origin.source() == Source.SELECTED;
    String fault =
        omitted ? "without '" + allocator.getSimpleName() + "'" : "with " + describe(origin);
    String remedy;
    if (store.place() == Place.INITIALIZER) {
      remedy = "An initializer cannot see that parameter: assign it in the constructor";
      remedy += omitted ? ", as " + remedies.withAllocator(origin.at()) + "." : ".";
      fault = omitted ? fault : fault + ", not '" + allocator.getSimpleName() + "'";
    } else if (omitted || remedies.buildsObject(origin.at())) {
      remedy = "Write " + remedies.withAllocator(origin.at()) + ".";
    } else {
      remedy = "Use " + remedies.inPlaceOf(origin.at()) + " instead.";
    }
    report(
        store,
        omitted ? Tag.ALLOCATOR_NOT_PROPAGATED : Tag.WRONG_ALLOCATOR,
        origin.at(),
        "Member '%s' is built %s. %s".formatted(member, fault, remedy));
  }

  static String describe(Origin origin) {
    return switch (origin.source()) {
      case DEFAULT -> "the default allocator";
      case STATIC -> "a static allocator";
      case NEW -> "a new, unrelated allocator";
      case ARGUMENT -> "an allocator that is not the @AllocatorArg parameter";
      default -> "another object's allocator";
    };
  }

  private void report(Store store, Tag tag, Tree at, String text) {
    foundExactFault = true;
    if (store.detour() == null || store.place() == Place.INITIALIZER) {
      findings.add(tag, at, store.field(), text);
    } else {
      reportOmission(store.detour(), store.field(), "member '" + store.field() + "'");
    }
  }

  private void checkDelegation(Delegation delegation) {
    Call call = delegation.call();
    AllocatorTypes types = subject.types();
    TypeElement target = Attribution.ownerOf(call.method());
    String built =
        target.equals(subject.type()) ? "the members" : "the members of " + target.getSimpleName();
    List<Call.Input> passed = call.allocatorArguments(types, members.family());
    if (passed.isEmpty()) {
      Family family = types.familyOf(target);
      if (family != null
          && members.family().canSupply(family)
          && !call.reachesGiven()
          && types.allocatorOverloads(call.method(), family).stream()
              .anyMatch(overload -> !overload.getModifiers().contains(Modifier.PRIVATE))) {
        reportOmission(Objects.requireNonNullElse(delegation.detour(), call.tree()), null, built);
      }
      return;
    }
    for (Origin origin : passed.size() == 1 ? passed.getFirst().origins() : Set.<Origin>of()) {
      if (origin.isAstray() && delegation.detour() != null) {
        reportOmission(delegation.detour(), null, built);
      } else if (origin.isAstray()) {
        foundExactFault = true;
        Tree argument = passed.getFirst().tree();
        findings.add(
            Tag.WRONG_ALLOCATOR,
            argument,
            null,
            "%s(...) builds %s with %s. Use %s instead."
                .formatted(
                    Attribution.nameOf(call.tree()),
                    built,
                    describe(origin),
                    remedies.inPlaceOf(argument)));
      }
    }
  }

  private void reportOmission(ExpressionTree call, @Nullable Element member, String built) {
    foundExactFault = true;
    findings.add(
        Tag.ALLOCATOR_NOT_PROPAGATED,
        call,
        member,
        "%s(...) builds %s without '%s'. Write %s."
            .formatted(
                Attribution.nameOf(call),
                built,
                allocator.getSimpleName(),
                remedies.withAllocator(call)));
  }

  private void checkUse(VariableTree parameter, BlockTree body) {
    var search =
        new TreeScanner<@Nullable Void, @Nullable Void>() {
          boolean used;

          @Override
          public @Nullable Void visitIdentifier(IdentifierTree tree, @Nullable Void unused) {
            used |= allocator.equals(subject.code().elementOf(tree));
            return null;
          }
        };
    search.scan(body, null);
    if (!search.used && !foundExactFault) {
      findings.add(
          Tag.ALLOCATOR_UNUSED,
          parameter,
          allocator,
          "%s(...) never uses '%s'. Pass it to the members that allocate, or keep it in a field."
              .formatted(subject.type().getSimpleName(), allocator.getSimpleName()));
    }
  }
}
