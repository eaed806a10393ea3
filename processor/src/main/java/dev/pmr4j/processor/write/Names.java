package dev.pmr4j.processor.write;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The names in one scope of generated code. The user's come first; the generator steps aside. */
final class Names {
  private final Set<String> taken;
  private final Map<String, String> renamed = new HashMap<>();

  Names(Collection<String> usersNames) {
    taken = new HashSet<>(usersNames);
  }

  /**
   * The variable for one of the user's names. It has that name, unless it could then obscure a
   * class or a package at the start of an expression.
   */
  String variable(String usersName) {
    boolean couldObscure =
        Character.isUpperCase(usersName.codePointAt(0))
            || usersName.endsWith("Traits")
            || usersName.equals("java")
            || usersName.equals("dev");
    return couldObscure
        ? renamed.computeIfAbsent(usersName, name -> fresh(name + "Value"))
        : usersName;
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
