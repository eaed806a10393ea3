package dev.pmr4j.processor.check.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The supertypes of one compilation's classes, by qualified name. */
public final class Hierarchy {
  private final Map<TypeElement, Set<String>> ancestors = new HashMap<>();

  /**
   * Whether a class is the named one or a subtype of it. A null class, as of a primitive, is not.
   */
  public boolean isA(@Nullable TypeElement type, String qualifiedName) {
    return type != null && ancestorsOf(type).contains(qualifiedName);
  }

  public boolean isA(@Nullable TypeElement type, @Nullable TypeElement ancestor) {
    return ancestor != null
        && (ancestor.equals(type)
            || (!ancestor.getQualifiedName().isEmpty()
                && isA(type, ancestor.getQualifiedName().toString())));
  }

  /** The names of a class and of all its supertypes. */
  public Set<String> ancestorsOf(TypeElement type) {
    Set<String> names = ancestors.get(type);
    if (names == null) {
      names = new HashSet<>(Set.of(type.getQualifiedName().toString()));
      ancestors.put(type, names); // First, so that cyclic inheritance ends.
      for (TypeElement supertype : supertypesOf(type)) {
        names.addAll(ancestorsOf(supertype));
      }
    }
    return names;
  }

  /** The direct supertypes of a class. */
  public static List<TypeElement> supertypesOf(TypeElement type) {
    List<TypeMirror> mirrors = new ArrayList<>(type.getInterfaces());
    mirrors.addFirst(type.getSuperclass());
    List<TypeElement> supertypes = new ArrayList<>();
    for (TypeMirror mirror : mirrors) {
      TypeElement supertype = Attribution.classOf(mirror);
      if (supertype != null) {
        supertypes.add(supertype);
      }
    }
    return supertypes;
  }
}
