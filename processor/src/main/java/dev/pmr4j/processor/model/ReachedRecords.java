package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/**
 * The records with no annotation that one annotated type leads to. Each gets traits of its own for
 * that type, such as {@code OrderTraits_Address}. Sharing them would give a file several origins,
 * which no incremental build can track, and would ignore that each origin has its own mappings.
 */
final class ReachedRecords {
  private final Declaration root;
  private final Map<TypeElement, ClassName> names = new HashMap<>();

  /** In lower case, since they become the names of files. */
  private final Set<String> taken = new HashSet<>();

  private final Set<TypeElement> reached = new HashSet<>();
  private final Deque<Found> unread = new ArrayDeque<>();

  record Found(TypeElement record, Declaration.Reach reach) {}

  ReachedRecords(Declaration root) {
    this.root = root;
  }

  /** Returns the traits of any record or annotated sealed interface. */
  ClassName traitsName(TypeElement type) {
    return Mirrors.isAnnotated(type, Api.USES_ALLOCATOR)
        ? Declaration.traitsName(type)
        : names.computeIfAbsent(type, this::freshName);
  }

  private ClassName freshName(TypeElement record) {
    String wanted = root.traitsName().simpleName() + "_" + record.getSimpleName();
    String name = wanted;
    for (int suffix = 2; !taken.add(name.toLowerCase(Locale.ROOT)); suffix++) {
      name = wanted + suffix;
    }
    return root.traitsName().peerClass(name);
  }

  /** Notes the records that a type stores directly. */
  void follow(AnnotatedType type) {
    switch (type) {
      case FlatRecord record ->
          record.components().forEach(c -> follow(type, c.element(), c.stored()));
      case AbstractType generated -> {
        for (Member member : generated.members()) {
          member.storedTypes().forEach(stored -> follow(type, member.accessor(), stored));
        }
      }
      case SealedRecords sealed ->
          note(sealed.variants(), root.element(), root.element().getSimpleName().toString());
      case HandWrittenClass _, UnsupportedType _ -> {}
    }
  }

  private void follow(AnnotatedType owner, Element member, StoredType stored) {
    Optional<Declaration.Reach> reach = owner.declaration().reach();
    String above =
        reach.map(Declaration.Reach::path).orElse(root.element().getSimpleName().toString());
    // An inherited member may come from a jar, where there is no line to point at.
    Element own = root.element().equals(member.getEnclosingElement()) ? member : root.element();
    note(stored, owner.declaration().blame(own), above + "." + member.getSimpleName());
  }

  private void note(StoredType stored, Element member, String path) {
    for (StoredType part : stored.parts().toList()) {
      if (part instanceof StoredType.Flat flat
          && names.containsKey(flat.element())
          && reached.add(flat.element())) {
        unread.add(new Found(flat.element(), new Declaration.Reach(flat.traits(), member, path)));
      }
    }
  }

  /** Takes the nearest record that has yet to be read. */
  Optional<Found> next() {
    return Optional.ofNullable(unread.poll());
  }
}
