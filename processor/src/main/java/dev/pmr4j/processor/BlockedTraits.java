package dev.pmr4j.processor;

import com.palantir.javapoet.ClassName;
import dev.pmr4j.processor.model.AnnotatedType;
import dev.pmr4j.processor.model.Declaration;
import dev.pmr4j.processor.model.StoredType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.TypeElement;

/**
 * The traits that a fault keeps from being generated. Traits that use them are held back too, or
 * the user would see errors inside generated code beside the real one.
 */
final class BlockedTraits {
  private final Set<ClassName> names = new HashSet<>();

  void add(AnnotatedType type) {
    names.add(type.declaration().traitsName());
  }

  /** Returns the types that depend on nothing blocked, and blocks the others. */
  List<AnnotatedType> without(List<AnnotatedType> types) {
    for (int known = 0; known != names.size(); ) {
      known = names.size();
      types.stream().filter(this::usesBlocked).forEach(this::add);
    }
    return types.stream().filter(type -> !usesBlocked(type)).toList();
  }

  private boolean usesBlocked(AnnotatedType type) {
    return type.storedTypes().flatMap(StoredType::parts).anyMatch(this::isBlocked);
  }

  private boolean isBlocked(StoredType type) {
    return switch (type) {
      case StoredType.Flat flat -> names.contains(flat.traits());
      case StoredType.ByReference(var declared) ->
          names.contains(Declaration.traitsName((TypeElement) declared.asElement()));
      default -> false;
    };
  }
}
