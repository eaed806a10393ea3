package dev.pmr4j.internal.restore;

import dev.pmr4j.internal.format.Catalog;
import dev.pmr4j.internal.format.Flaw;
import dev.pmr4j.internal.format.Kind;
import dev.pmr4j.internal.format.Member;
import dev.pmr4j.internal.format.SchemaText;
import dev.pmr4j.internal.format.TraitsSchema;
import dev.pmr4j.internal.format.Type;
import dev.pmr4j.internal.restore.Plan.Link;
import dev.pmr4j.internal.restore.Plan.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Applies the rules by which a type may change between a file and its reader. It reads no value.
 */
final class Planner {
  /** The JDK values that are stored as a wider one is. */
  private static final Map<String, String> WIDER_VALUES =
      Map.of("Inet4Address", "InetAddress", "Inet6Address", "InetAddress", "Number", "Object");

  private final Catalog catalog;
  private final TraitsSchema traits;
  private final boolean dropsRemoved;
  private final Map<List<Integer>, Plan> plans = new HashMap<>();
  private final Deque<Plan> unfinished = new ArrayDeque<>();

  Planner(Catalog catalog, TraitsSchema traits, boolean dropsRemoved) {
    this.catalog = catalog;
    this.traits = traits;
    this.dropsRemoved = dropsRemoved;
  }

  Plan plan(String name, int from, int to) {
    Plan top = planOf(from, to, null, name);
    while (!unfinished.isEmpty()) {
      finish(unfinished.remove());
    }
    spread(plan -> plan.differs, plan -> plan.differs = true);
    spread(plan -> plan.holdsUnsure, plan -> plan.holdsUnsure = true);
    return top;
  }

  /** Gives a property to every plan that leads to one that has it. */
  private void spread(Predicate<Plan> has, Consumer<Plan> give) {
    plans.values().stream().filter(has).forEach(unfinished::add);
    while (!unfinished.isEmpty()) {
      for (Plan user : unfinished.remove().users) {
        if (!has.test(user)) {
          give.accept(user);
          unfinished.add(user);
        }
      }
    }
  }

  private Plan planOf(int from, int to, @Nullable Plan user, String pathPart) {
    Plan plan = plans.get(List.of(from, to));
    if (plan == null) {
      plan = new Plan(from, catalog.schema().get(from), to, traits.type(to), user, pathPart);
      plans.put(List.of(from, to), plan);
      unfinished.add(plan);
    }
    if (user != null) {
      plan.users.add(user);
    }
    return plan;
  }

  private void link(Plan plan, Member from, Member to, int tag, String pathPart) {
    plan.links.add(new Link(from, to, tag, planOf(from.type(), to.type(), plan, pathPart)));
    plan.differs |= from.offset() != to.offset() || from.flag() != to.flag();
  }

  /** Returns a slot as a member of itself, for a step that only one side takes. */
  private static Member whole(int type) {
    return new Member("", List.of(), type, 0, Member.NONE);
  }

  private void finish(Plan plan) {
    Kind from = plan.from.kind();
    Kind to = plan.to.kind();
    plan.differs = from != to || plan.from.size() != plan.to.size();
    if (from == to) {
      finishAlike(plan);
    } else if (from == Kind.BOX) {
      // Whether a component has a block of its own follows from the other components.
      plan.step = Step.UNBOX;
      link(plan, plan.from.first(), whole(plan.toNumber), 0, "");
    } else if (to == Kind.BOX || to == Kind.NULLABLE) {
      plan.step = to == Kind.BOX ? Step.BOX : Step.PARTS;
      link(plan, whole(plan.fromNumber), plan.to.first(), 0, "");
    } else if (to == Kind.EITHER) {
      chooseForm(plan);
    } else if (Widening.exists(from, to)) {
      plan.step = Step.WIDEN;
    } else if (isPlainTable(from) && isPlainTable(to)) {
      linkElements(plan);
    } else {
      throw changed(plan);
    }
  }

  private static boolean isPlainTable(Kind kind) {
    return kind == Kind.HASH || kind == Kind.LONG_HASH;
  }

  private void finishAlike(Plan plan) {
    switch (plan.to.kind()) {
      case BOOLEAN, BYTE, SHORT, CHAR, INT, LONG, FLOAT, DOUBLE, STRING, TEXT -> {}
      case VALUE -> compareValues(plan);
      case PRIMITIVES -> compareArrays(plan);
      case NULLABLE, OPTIONAL -> {
        plan.step = Step.PARTS;
        link(plan, plan.from.first(), plan.to.first(), 0, "");
      }
      case RECORD -> linkComponents(plan);
      case ENUM, SEALED -> linkCases(plan);
      case EITHER -> {
        plan.step = Step.CASES;
        plan.differs |= plan.from.mark() != plan.to.mark();
        for (int tag = 0; tag < 2; tag++) {
          link(plan, plan.from.members().get(tag), plan.to.members().get(tag), tag, "");
        }
      }
      default -> linkElements(plan);
    }
  }

  private void compareValues(Plan plan) {
    String name = plan.from.name();
    boolean isWidened = plan.to.name().equals(WIDER_VALUES.get(name));
    if (plan.differs || !(isWidened || plan.to.name().equals(name))) {
      throw changed(plan);
    }
    plan.differs = isWidened;
  }

  private void compareArrays(Plan plan) {
    Kind from = catalog.schema().get(plan.from.first().type()).kind();
    Kind to = traits.type(plan.to.first().type()).kind();
    if (from != to && !Widening.exists(from, to)) {
      throw changed(plan);
    }
    plan.step = from == to ? Step.KEEP : Step.WIDEN_ARRAY;
    link(plan, plan.from.first(), plan.to.first(), 0, "[]");
  }

  private void chooseForm(Plan plan) {
    for (int tag = 0; tag < 2; tag++) {
      Member form = plan.to.members().get(tag);
      Type type = traits.type(form.type());
      if (type.kind() == plan.from.kind()
          && (type.mark() == Type.REVERSED) == (plan.from.mark() == Type.REVERSED)) {
        plan.step = Step.CHOOSE;
        link(plan, whole(plan.fromNumber), form, tag, "");
        return;
      }
    }
    throw changed(plan);
  }

  private void linkElements(Plan plan) {
    if (plan.from.isMap() != plan.to.isMap()) {
      throw changed(plan);
    }
    plan.step = Step.ELEMENTS;
    link(
        plan,
        plan.from.first(),
        plan.to.first(),
        0,
        plan.to.isMap() ? ".<key>" : plan.to.kind() == Kind.BOX ? "" : "[]");
    if (plan.to.isMap()) {
      link(plan, plan.from.members().getLast(), plan.to.members().getLast(), 0, "[]");
    }
    if (plan.to.kind().isKeyed()) {
      plan.isUnsure = plan.from.mark() == Type.BY_USER || plan.to.mark() == Type.BY_USER;
      plan.holdsUnsure = plan.isUnsure;
      plan.differs |=
          catalog.scheme() != Catalog.SCHEME
              || (!plan.isUnsure && plan.from.mark() != plan.to.mark());
    }
  }

  private void linkComponents(Plan plan) {
    plan.step = Step.PARTS;
    List<Member> added = new ArrayList<>(plan.to.members());
    int[] matches = Renames.match(plan.from.members(), plan.to.members());
    for (int i = 0; i < matches.length; i++) {
      Member from = plan.from.members().get(i);
      // Even where the offsets stay, the order of the components decides a key's hash.
      plan.differs |= matches[i] != i;
      if (matches[i] != Member.NONE) {
        Member to = plan.to.members().get(matches[i]);
        added.remove(to);
        if (from.mayBeNull() && !to.mayBeNull()) {
          throw Flaw.mismatch(
              plan.path() + "." + to.name(),
              "the file has %s, which may be null, and the traits have %s"
                  .formatted(
                      new SchemaText(catalog.schema()).name(from),
                      new SchemaText(traits.types()).name(to)));
        }
        link(plan, from, to, 0, "." + to.name());
      } else if (!dropsRemoved) {
        throw Flaw.mismatch(
            plan.path() + "." + SchemaText.printable(from.name()),
            "%s no longer has that component. Mark its new name with @FormerName, or open the file with Snapshot.Option.DROP_REMOVED"
                .formatted(plan.to.name()));
      }
    }
    plan.differs |= !added.isEmpty();
    plan.defaults = Defaults.of(plan.to, added, traits.codec(plan.toNumber));
  }

  private void linkCases(Plan plan) {
    plan.step = Step.CASES;
    plan.differs |= plan.from.mark() != plan.to.mark();
    boolean isEnum = plan.to.kind() == Kind.ENUM;
    List<Member> cases =
        isEnum
            ? Renames.ofConstants(
                plan.from.members(), plan.to.members(), traits.codec(plan.toNumber).type())
            : Renames.ofCases(plan.from.members(), plan.to.members(), traits);
    int[] matches = Renames.match(plan.from.members(), cases);
    for (int i = 0; i < matches.length; i++) {
      Member from = plan.from.members().get(i);
      Member to = matches[i] == Member.NONE ? null : cases.get(matches[i]);
      plan.differs |= matches[i] != i;
      if (to == null || isEnum) {
        plan.links.add(new Link(from, to, matches[i], null));
      } else {
        link(plan, from, to, matches[i], ".<" + to.name() + ">");
      }
    }
  }

  private Flaw changed(Plan plan) {
    return Flaw.mismatch(
        plan.path(),
        "the file has %s, and the traits have %s"
            .formatted(
                new SchemaText(catalog.schema()).name(plan.fromNumber),
                new SchemaText(traits.types()).name(plan.toNumber)));
  }
}
