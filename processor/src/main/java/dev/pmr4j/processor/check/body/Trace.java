package dev.pmr4j.processor.check.body;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import dev.pmr4j.processor.check.code.Attribution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** What one method, or a class's static initialization, does with the values that were followed. */
final class Trace {
  /** Whose field a store writes. */
  enum Holder {
    THIS,
    CLASS,
    /** An object that the caller passed in. */
    CALLER
  }

  /** Where code stands, seen from the traced body. */
  enum Place {
    BODY,
    INITIALIZER,
    /** In a method or constructor of the same file that the body calls. */
    CALLEE,
    /** In a lambda, which may run at any time. */
    LAMBDA
  }

  /**
   * A write to a field, or to an element of an array in one.
   *
   * @param detour the traced constructor's {@code this(...)}, if it led here without the allocator
   */
  record Store(
      VariableElement field,
      Holder holder,
      ExpressionTree expression,
      Set<Origin> origins,
      Place place,
      @Nullable MethodInvocationTree detour) {}

  /** A {@code super(...)}, or a {@code this(...)} that calls an allocator-taking constructor. */
  record Delegation(Call call, @Nullable MethodInvocationTree detour) {}

  final @Nullable MethodTree method;
  final List<Store> stores = new ArrayList<>();

  /** What is added to the heap collections in the fields of this object. */
  final List<Store> insertions = new ArrayList<>();

  final List<Delegation> delegations = new ArrayList<>();

  /** What each field of this object that the body writes may hold when it returns. */
  final Map<VariableElement, Set<Origin>> fieldsAtExit = new HashMap<>();

  /** The origins of each returned expression. */
  final Map<ExpressionTree, Set<Origin>> returns = new LinkedHashMap<>();

  /** The calls on a library container, whatever the static type of their receiver. */
  final Set<MethodInvocationTree> containerCalls = new LinkedHashSet<>();

  /** The calls and {@code new} expressions that give a new allocator-aware object. */
  final Set<ExpressionTree> creations = new HashSet<>();

  /** The expressions whose result is ignored. */
  final Set<ExpressionTree> discarded = new HashSet<>();

  Trace(@Nullable MethodTree method) {
    this.method = method;
  }

  /** The part of a store that the field may still hold, and still be wrong, when the body ends. */
  Set<Origin> lastingOrigins(Store store) {
    Set<Origin> atExit = fieldsAtExit.getOrDefault(store.field(), Set.of());
    // A later comparison of allocators can justify keeping an argument, but not a wrong build.
    return Origin.flatMap(
        store.origins(),
        origin ->
            atExit.contains(origin) || (!origin.isCallers() && atExit.contains(origin.excused()))
                ? Set.of(origin)
                : Set.of());
  }

  boolean isInsertion(MethodInvocationTree call) {
    return containerCalls.contains(call) && Library.INSERTIONS.contains(Attribution.nameOf(call));
  }
}
