package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.TypeElement;

/** Says why a type cannot be stored and what to write instead, in sentences that lack a subject. */
final class Remedies {
  private static final String MAP_IT =
      "map it onto a stored type with TypeTraits.map and name that with @StoredWith.";

  static final String UNFIXED_PARAMETER =
      "has a type parameter that its sealed interface does not fix, and whose bound is not Object"
          + " or Number. Remove it, or map the interface with @StoredWith.";

  static final String NOT_A_CASE =
      "is not a record or an enum, as a case of a sealed interface must be. Make it one, or "
          + MAP_IT;

  static final String HIDDEN_CASE =
      "cannot be named by generated code. Widen its access, annotate its sealed interface with"
          + " @UsesAllocator, or map that with @StoredWith.";

  static final String UNBOUNDED =
      "has a wildcard that does not say what to store. Name the exact type, or its upper bound with"
          + " 'extends'.";

  static final String UNORDERED =
      "has keys with no natural order. Make them Comparable, or give traits with a comparator"
          + " through @StoredWith.";

  /** For classes of the JDK that records often have: why not, and what to write instead. */
  private static final Map<String, String> KNOWN =
      Map.of(
          "java.net.URL", "looks its host up whenever it is compared. Declare it as URI",
          "java.nio.ByteBuffer", "has a position, and may share its bytes. Declare it as byte[]",
          "java.sql.Timestamp", "is of java.sql, which has no traits. Declare it as Instant",
          "java.sql.Date", "is of java.sql, which has no traits. Declare it as LocalDate",
          "java.sql.Time", "is of java.sql, which has no traits. Declare it as LocalTime",
          "java.util.Calendar", "has settings of its own. Declare it as ZonedDateTime",
          "java.util.Map.Entry", "may be a live part of a map. Declare a record of the two",
          "java.io.Serializable", "could be anything. Declare it as Object or a sealed interface",
          "java.lang.Class", "belongs to one class loader. Store its name");

  private Remedies() {}

  /** For a type that a declaration mentions, but that its generated code cannot. */
  static String hiddenFrom(Declaration owner) {
    boolean isElsewhere = !Mirrors.packageName(owner.element()).equals(owner.packageName());
    return "cannot be named by generated code. "
        + (isElsewhere
            ? "Make it public and exported, annotate %s with @UsesAllocator, or map that with @StoredWith."
                .formatted(owner.element().getSimpleName())
            : "Widen its access.");
  }

  static String unknown(TypeElement element) {
    if (Mirrors.inherits(element, Family.CHARS.declaredAs())) {
      return "is one implementation of text. Declare it as String or CharSequence.";
    }
    // Backwards, to suggest the most specific interface.
    for (Family family : List.of(Family.values()).reversed()) {
      if (!family.isConcrete() && Mirrors.inherits(element, family.declaredAs())) {
        return "is not a collection that can be rebuilt. Declare it as %s, or %s"
            .formatted(family.declaredAs().simpleName(), MAP_IT);
      }
    }
    if (Mirrors.is(element.asType(), ClassName.get(Iterable.class))) {
      return "need not be a collection. Declare it as a Collection, a List or a Set.";
    }
    String known = KNOWN.get(element.getQualifiedName().toString());
    if (known != null) {
      return known + ", or " + MAP_IT;
    }
    // Nobody can annotate a class of the JDK.
    if (Mirrors.packageName(element).startsWith("java.")) {
      return "has no traits. Use another type, or " + MAP_IT;
    }
    return element.getKind().isInterface()
        ? "has no traits. Annotate it with @UsesAllocator, make it a sealed interface of records,"
            + " or "
            + MAP_IT
        : "has no traits. Annotate it with @UsesAllocator, make it a record, or " + MAP_IT;
  }
}
