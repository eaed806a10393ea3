package dev.pmr4j.internal.restore;

import dev.pmr4j.FormerName;
import dev.pmr4j.internal.format.Member;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.Annotation;
import java.lang.classfile.AnnotationValue;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.FieldModel;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  /**
   * Adds an enum's former names to its constants, if the file has others. No generated code stands
   * behind {@code TypeTraits.of}, so they come from the enum's class file.
   */
  static List<Member> ofConstants(List<Member> saved, List<Member> constants, Class<?> type) {
    Set<String> savedNames = saved.stream().map(Member::name).collect(Collectors.toSet());
    if (constants.stream().map(Member::name).allMatch(savedNames::contains)) {
      return constants;
    }
    Map<String, List<String>> formerNames = new HashMap<>();
    try (InputStream bytes =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      if (bytes != null) {
        for (FieldModel field : ClassFile.of().parse(bytes.readAllBytes()).fields()) {
          formerNames.put(field.fieldName().stringValue(), formerNames(field));
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return constants.stream()
        .map(
            it ->
                new Member(
                    it.name(),
                    formerNames.getOrDefault(it.name(), List.of()),
                    it.type(),
                    it.offset(),
                    it.flag()))
        .toList();
  }

  private static List<String> formerNames(FieldModel field) {
    return field.findAttribute(Attributes.runtimeInvisibleAnnotations()).stream()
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
