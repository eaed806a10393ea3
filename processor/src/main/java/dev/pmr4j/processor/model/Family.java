package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Queue;
import java.util.SequencedCollection;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.type.TypeMirror;

/**
 * A name that a collection may be declared by. Each comes after its supertypes. The runtime's
 * {@code CollectionKind} lists those that are not plain.
 */
public enum Family {
  CHARS(CharSequence.class, "PmrString"),
  COLLECTION(Collection.class, "PmrArrayList"),
  SEQUENCED_COLLECTION(SequencedCollection.class, "PmrArrayList"),
  QUEUE(Queue.class, "PmrArrayDeque"),
  DEQUE(Deque.class, "PmrArrayDeque"),
  LIST(List.class, "PmrArrayList"),
  SET(Set.class, "PmrHashSet"),
  SEQUENCED_SET(SequencedSet.class, "PmrLinkedHashSet"),
  SORTED_SET(SortedSet.class, "PmrTreeSet"),
  NAVIGABLE_SET(NavigableSet.class, "PmrTreeSet"),
  MAP(Map.class, "PmrHashMap"),
  SEQUENCED_MAP(SequencedMap.class, "PmrLinkedHashMap"),
  SORTED_MAP(SortedMap.class, "PmrTreeMap"),
  NAVIGABLE_MAP(NavigableMap.class, "PmrTreeMap"),
  ARRAY_LIST(ArrayList.class, LIST),
  LINKED_LIST(LinkedList.class, LIST),
  ARRAY_DEQUE(ArrayDeque.class, DEQUE),
  HASH_SET(HashSet.class, SET),
  LINKED_HASH_SET(LinkedHashSet.class, SEQUENCED_SET),
  TREE_SET(TreeSet.class, NAVIGABLE_SET),
  ENUM_SET(EnumSet.class, SET),
  HASH_MAP(HashMap.class, MAP),
  LINKED_HASH_MAP(LinkedHashMap.class, SEQUENCED_MAP),
  TREE_MAP(TreeMap.class, NAVIGABLE_MAP),
  ENUM_MAP(EnumMap.class, MAP);

  private final Class<?> type;
  private final Class<?> view;
  private final String containerName;

  Family(Class<?> type, String containerName) {
    this.type = type;
    this.view = type;
    this.containerName = containerName;
  }

  Family(Class<?> type, Family viewedAs) {
    this.type = type;
    this.view = viewedAs.type;
    this.containerName = viewedAs.containerName;
  }

  static Optional<Family> of(TypeMirror type) {
    return Stream.of(values()).filter(family -> Mirrors.is(type, family.declaredAs())).findFirst();
  }

  /** {@return the class or interface} */
  public ClassName declaredAs() {
    return ClassName.get(type);
  }

  /** The interface that its views implement. */
  ClassName viewedAs() {
    return ClassName.get(view);
  }

  /** {@return the container class of a plain collection, or of a generated object's member} */
  public ClassName container() {
    return ClassName.get("dev.pmr4j.container", containerName);
  }

  /** Whether its container's own traits store it. */
  boolean isPlain() {
    return this == CHARS || this == LIST || this == SET || this == MAP;
  }

  boolean isConcrete() {
    return !type.isInterface();
  }

  boolean isSorted() {
    return containerName.startsWith("PmrTree");
  }

  /** Whether its last type argument is reached in place. Keys are only ever copied. */
  boolean lendsLast() {
    return this != CHARS && !Set.class.isAssignableFrom(type);
  }

  /** Whether the class refuses null as an element or a key, whatever an annotation says. */
  boolean refusesNull() {
    return this == ARRAY_DEQUE || this == ENUM_SET || this == ENUM_MAP;
  }
}
