package dev.pmr4j.processor.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Finds the components that lead back to their own record, which cannot be laid out inline, and the
 * records that lead to a {@code StoredWith}, which cannot be laid out as their traits load. It
 * keeps the strongly connected components of all the records it has seen (Tarjan's algorithm), so
 * that a whole round takes linear time.
 */
final class RecordCycles {
  private final Map<TypeElement, Integer> discovery = new HashMap<>();
  private final Map<TypeElement, Integer> group = new HashMap<>();
  private final Deque<TypeElement> open = new ArrayDeque<>();
  private final Set<TypeElement> leadingToStoredWith = new HashSet<>();

  boolean leadsToStoredWith(TypeElement record) {
    if (!group.containsKey(record)) {
      visit(record);
    }
    return leadingToStoredWith.contains(record);
  }

  boolean leadsBack(TypeMirror componentType, TypeElement record) {
    if (!group.containsKey(record)) {
      visit(record);
    }
    Integer own = group.get(record);
    return flatTypesIn(componentType)
        .anyMatch(other -> own != null && own.equals(group.get(other)));
  }

  /** Returns the earliest open type that this one reaches. */
  private int visit(TypeElement type) {
    int number = discovery.size();
    discovery.put(type, number);
    open.push(type);
    int earliest = number;
    boolean storedWith = Mirrors.isAnnotated(type, Api.STORED_WITH);
    for (TypeElement next : successors(type)) {
      Integer seen = discovery.get(next);
      if (seen == null) {
        earliest = Math.min(earliest, visit(next));
      } else if (!group.containsKey(next)) {
        earliest = Math.min(earliest, seen);
      }
      storedWith |= leadingToStoredWith.contains(next);
    }
    if (storedWith) {
      leadingToStoredWith.add(type);
    }
    if (earliest == number) {
      while (!group.containsKey(type)) {
        TypeElement member = open.pop();
        group.put(member, number);
        if (storedWith) {
          leadingToStoredWith.add(member);
        }
      }
    }
    return earliest;
  }

  private List<TypeElement> successors(TypeElement type) {
    Stream<? extends TypeMirror> mentioned =
        type.getKind() == ElementKind.RECORD
            ? type.getRecordComponents().stream().map(Element::asType)
            : type.getPermittedSubclasses().stream();
    return mentioned.flatMap(this::flatTypesIn).toList();
  }

  private Stream<TypeElement> flatTypesIn(TypeMirror type) {
    return storedParts(type)
        .flatMap(part -> Mirrors.typeElement(part).stream())
        .filter(e -> e.getKind() == ElementKind.RECORD || StoredTypeReader.isSealedInterface(e));
  }

  /** Leaves out a label, as in {@code Id<User>}, unless an annotated record is given its traits. */
  private static Stream<TypeMirror> storedParts(TypeMirror type) {
    if (type.getKind() != TypeKind.DECLARED) {
      return Signatures.parts(type);
    }
    DeclaredType declared = (DeclaredType) type;
    TypeElement element = (TypeElement) declared.asElement();
    return Stream.concat(
        Stream.of(type),
        IntStream.range(0, declared.getTypeArguments().size())
            .filter(
                i ->
                    Mirrors.isAnnotated(element, Api.USES_ALLOCATOR)
                        || !PhantomParameters.isPhantom(element, i))
            .mapToObj(declared.getTypeArguments()::get)
            .flatMap(RecordCycles::storedParts));
  }
}
