package dev.pmr4j.internal.restore;

import dev.pmr4j.FormerName;
import dev.pmr4j.internal.format.Member;
import dev.pmr4j.internal.format.TraitsSchema;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.Annotation;
import java.lang.classfile.AnnotationValue;
import java.lang.classfile.AttributedElement;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.FieldModel;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Matches the members in a file with those of the traits, by their present and former names. */
final class Renames {
  private Renames() {}

  /**
   * Returns, for each member in the file, the index of its match or {@link Member#NONE}. A member
   * whose own name is not in the file shows that the file is from before its rename. So it takes
   * its former name even from one that has that name now, which then looks for its own former name.
   */
  static int[] match(List<Member> saved, List<Member> wanted) {
    Map<String, Integer> unclaimed = new HashMap<>();
    for (int i = 0; i < saved.size(); i++) {
      unclaimed.put(saved.get(i).name(), i);
    }
    int[] matches = new int[saved.size()];
    Arrays.fill(matches, Member.NONE);
    Deque<Integer> unmatched = new ArrayDeque<>();
    for (int i = 0; i < wanted.size(); i++) {
      Integer found = unclaimed.get(wanted.get(i).name());
      if (found == null) {
        unmatched.add(i);
      } else {
        matches[found] = i;
      }
    }
    while (!unmatched.isEmpty()) {
      int seeker = unmatched.remove();
      for (String former : wanted.get(seeker).formerNames()) {
        Integer found = unclaimed.remove(former);
        if (found != null) {
          if (matches[found] != Member.NONE) {
            unmatched.add(matches[found]);
          }
          matches[found] = seeker;
          break;
        }
      }
    }
    return matches;
  }

  /** Adds an enum's former names to its constants, if the file has others. */
  static List<Member> ofConstants(List<Member> saved, List<Member> constants, Class<?> type) {
    if (areAllIn(saved, constants)) {
      return constants;
    }
    Map<String, List<String>> formerNames = new HashMap<>();
    for (FieldModel field : classFile(type).map(ClassModel::fields).orElse(List.of())) {
      formerNames.put(field.fieldName().stringValue(), formerNames(field));
    }
    return constants.stream()
        .map(constant -> constant.formerly(formerNames.getOrDefault(constant.name(), List.of())))
        .toList();
  }

  /** Adds its former names to each case that is an enum, if the file has others. */
  static List<Member> ofCases(List<Member> saved, List<Member> cases, TraitsSchema traits) {
    if (areAllIn(saved, cases)) {
      return cases;
    }
    return cases.stream()
        .map(
            next -> {
              Class<?> type = traits.codec(next.type()).type();
              return type.isEnum()
                  ? next.formerly(classFile(type).map(Renames::formerNames).orElse(List.of()))
                  : next;
            })
        .toList();
  }

  private static boolean areAllIn(List<Member> saved, List<Member> wanted) {
    Set<String> savedNames = saved.stream().map(Member::name).collect(Collectors.toSet());
    return wanted.stream().map(Member::name).allMatch(savedNames::contains);
  }

  /** No generated code stands behind {@code TypeTraits.of}, so an enum's names come from here. */
  private static Optional<ClassModel> classFile(Class<?> type) {
    try (InputStream bytes =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      return bytes == null
          ? Optional.empty()
          : Optional.of(ClassFile.of().parse(bytes.readAllBytes()));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static List<String> formerNames(AttributedElement element) {
    return element.findAttribute(Attributes.runtimeInvisibleAnnotations()).stream()
        .flatMap(attribute -> attribute.annotations().stream())
        .filter(
            annotation -> annotation.className().equalsString(FormerName.class.descriptorString()))
        .flatMap(Renames::strings)
        .toList();
  }

  private static Stream<String> strings(Annotation annotation) {
    var array = (AnnotationValue.OfArray) annotation.elements().getFirst().value();
    return array.values().stream().map(name -> ((AnnotationValue.OfString) name).stringValue());
  }
}
