package dev.pmr4j.processor.check;

import dev.pmr4j.processor.model.AbstractType;
import dev.pmr4j.processor.model.AbstractType.Obstacle;
import java.util.List;
import javax.lang.model.element.Element;

/** Reports the members of an abstract class or interface that cannot be generated. */
final class MemberChecks {
  private MemberChecks() {}

  static List<Finding> check(AbstractType type) {
    return type.obstacles().stream().map(o -> explain(o, type.declaration().element())).toList();
  }

  // An inherited member may come from a jar, where there is no line to point at.
  private static Finding explain(Obstacle obstacle, Element type) {
    Element member = obstacle.element();
    Element owner = member.getEnclosingElement();
    String name = "'" + member.getSimpleName() + "'";
    return owner != null && !owner.equals(type)
        ? new Finding(
            Tag.UNSUPPORTED_MEMBER,
            type,
            "%s, inherited from %s, %s".formatted(name, owner.getSimpleName(), obstacle.reason()))
        : new Finding(Tag.UNSUPPORTED_MEMBER, member, name + " " + obstacle.reason());
  }
}
