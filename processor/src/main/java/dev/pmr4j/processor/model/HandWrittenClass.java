package dev.pmr4j.processor.model;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import javax.lang.model.element.Modifier;

/**
 * A class with its own constructors. An abstract one is a base for other such classes.
 *
 * @param declaration what all forms have in common
 * @param constructors all its constructors, in source order
 */
public record HandWrittenClass(Declaration declaration, List<Constructor> constructors)
    implements AnnotatedType {

  private static final Comparator<Constructor> PREFERENCE =
      Comparator.comparingInt(HandWrittenClass::positionRank)
          .thenComparing(constructor -> constructor.conversion().orElseThrow());

  /** {@return the constructors that get glue}: of those that share their arguments, the best. */
  public List<Constructor> chosen() {
    if (declaration.element().getModifiers().contains(Modifier.ABSTRACT)) {
      return List.of();
    }
    Map<List<String>, Constructor> best = new LinkedHashMap<>();
    for (Constructor constructor : constructors) {
      if (constructor.isUsable()) {
        best.merge(constructor.overloadKey(), constructor, BinaryOperator.minBy(PREFERENCE));
      }
    }
    return List.copyOf(best.values());
  }

  /** {@return the extended copy constructor, if there is one} */
  public Optional<Constructor> copyConstructor() {
    return chosen().stream().filter(Constructor::isCopy).findFirst();
  }

  private static int positionRank(Constructor constructor) {
    int index = constructor.allocatorIndex();
    if (index == 0) {
      return 0;
    }
    return index == constructor.element().getParameters().size() - 1 ? 1 : 2;
  }
}
