package dev.pmr4j.processor.write;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** The names in one scope of generated code. The user's come first; the generator steps aside. */
final class Names {
  private final Set<String> taken;

  Names(Collection<String> usersNames) {
    taken = new HashSet<>(usersNames);
  }

  /** Takes the wanted name, or the nearest free one. */
  String fresh(String wanted) {
    String name = wanted;
    for (int suffix = 2; !taken.add(name); suffix++) {
      name = wanted + suffix;
    }
    return name;
  }
}
