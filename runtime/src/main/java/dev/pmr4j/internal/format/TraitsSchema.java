package dev.pmr4j.internal.format;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.ArrayCodec;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.EnumCodec;
import dev.pmr4j.internal.codec.NullableCodec;
import dev.pmr4j.internal.codec.OptionalCodec;
import dev.pmr4j.internal.codec.PairCodec;
import dev.pmr4j.internal.codec.ScalarCodec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.codec.StringCodec;
import dev.pmr4j.internal.codec.WrappingCodec;
import dev.pmr4j.internal.collection.DeclaredCodec;
import dev.pmr4j.internal.hash.HashStore;
import dev.pmr4j.internal.hash.LinkedHashStore;
import dev.pmr4j.internal.hash.LongHashStore;
import dev.pmr4j.internal.list.HeapStore;
import dev.pmr4j.internal.list.LinkedStore;
import dev.pmr4j.internal.list.ListStore;
import dev.pmr4j.internal.list.ObjectArrayCodec;
import dev.pmr4j.internal.list.RingStore;
import dev.pmr4j.internal.record.BoxedCodec;
import dev.pmr4j.internal.record.RecordCodec;
import dev.pmr4j.internal.record.SealedCodec;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.text.StringStore;
import dev.pmr4j.internal.tree.TreeStore;
import dev.pmr4j.internal.value.ValueCodecs;
import dev.pmr4j.resource.Resources;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The schema of some traits, which keeps the codec of each type. */
public final class TraitsSchema {
  private final List<Type> types = new ArrayList<>();
  private final List<Codec<?>> codecs = new ArrayList<>();
  private final Map<Codec<?>, Integer> numbers = new HashMap<>();

  /** The levels whose members are still to be found. Only they can lead back to themselves. */
  private final Deque<Integer> unfinished = new ArrayDeque<>();

  private final Scope nowhere = Scope.of(Allocator.of(Resources.nullResource()));

  public List<Type> types() {
    return types;
  }

  public Type type(int number) {
    return types.get(number);
  }

  /** Returns a type's codec, without the mappings and deferrals that a file does not show. */
  public Codec<?> codec(int number) {
    return codecs.get(number);
  }

  /** Returns the codec that makes a container type's stores. */
  public ContainerCodec<?, ?> container(int number) {
    return switch (codec(number)) {
      case ObjectArrayCodec<?> array -> array.list();
      case DeclaredCodec<?> declared -> declared.first();
      case Codec<?> other -> (ContainerCodec<?, ?>) other;
    };
  }

  /**
   * Adds the types of a codec, and returns the number of its own.
   *
   * @throws IllegalArgumentException if no file can hold its values
   */
  public int add(Codec<?> codec) {
    int known = types.size();
    try {
      int number = numberOf(codec);
      while (!unfinished.isEmpty()) {
        finishLevel(unfinished.remove());
      }
      return number;
    } catch (Throwable failure) {
      forgetFrom(known);
      throw failure;
    }
  }

  /** Forgets the types from a number on. */
  public void forgetFrom(int number) {
    unfinished.clear();
    numbers.values().removeIf(known -> known >= number);
    types.subList(number, types.size()).clear();
    codecs.subList(number, codecs.size()).clear();
  }

  private int numberOf(Codec<?> given) {
    Codec<?> codec = Unwrapping.stored(given);
    Integer known = numbers.get(codec);
    if (known != null) {
      return known;
    }
    Type type = describe(codec);
    if (types.size() == Catalog.MAX_TYPES) {
      throw new IllegalArgumentException(
          "A snapshot holds at most " + Catalog.MAX_TYPES + " types");
    }
    int number = types.size();
    types.add(type);
    codecs.add(codec);
    numbers.put(codec, number);
    if (type.kind().isLevel()) {
      unfinished.add(number);
    }
    return number;
  }

  private Type describe(Codec<?> codec) {
    return switch (codec) {
      case ScalarCodec<?> scalar -> plain(Kind.valueOf(scalar.kind().name()), codec);
      case StringCodec _ -> plain(Kind.STRING, codec);
      case ArrayCodec<?> array ->
          plain(
              Kind.PRIMITIVES,
              codec,
              part(ValueCodecs.of(Objects.requireNonNull(array.type().componentType())), 0));
      case EnumCodec<?> _ -> named(Kind.ENUM, codec, 0, constants(codec.type()));
      case NullableCodec<?> nullable ->
          plain(
              Kind.NULLABLE,
              codec,
              new Member(
                  "", List.of(), numberOf(nullable.stored()), 0, (int) nullable.flagOffset()));
      case OptionalCodec<?> optional -> plain(Kind.OPTIONAL, codec, part(optional.stored(), 0));
      case PairCodec<?, ?, ?> pair ->
          named(
              Kind.VALUE,
              codec,
              0,
              List.of(part(pair.first(), 0), part(pair.second(), pair.first().byteSize())));
      case WrappingCodec<?> value -> named(Kind.VALUE, codec, 0, List.of(part(value.stored(), 0)));
      case RecordCodec<?> record -> named(Kind.RECORD, codec, 0, components(record));
      case SealedCodec<?> sealed -> named(Kind.SEALED, codec, sealed.tagOffset(), cases(sealed));
      case DeclaredCodec<?> declared when declared.byteSize() > Store.HEADER_BYTES ->
          new Type(
              Kind.EITHER,
              "",
              Kind.EITHER.size,
              (int) Store.HEADER_BYTES,
              List.of(part(declared.first(), 0), part(declared.second(), 0)));
      case BoxedCodec<?> _ -> plain(Kind.BOX, codec);
      case ObjectArrayCodec<?> _ -> plain(Kind.ARRAY, codec);
      case ContainerCodec<?, ?> container -> container(container.open(Site.aside(nowhere)));
      default ->
          throw new IllegalArgumentException(
              "A snapshot cannot hold a %s: an instance of an annotated class lives on the heap. Save a record of its data instead, or map it onto one with TypeTraits.map"
                  .formatted(codec.type().getName()));
    };
  }

  private static Type container(Store store) {
    return switch (store) {
      case StringStore _ -> level(Kind.TEXT, 0);
      case ListStore<?> _ -> level(Kind.LIST, 0);
      case HeapStore<?> heap -> level(Kind.PRIORITY_QUEUE, Unwrapping.markOf(heap.ordering()));
      case RingStore<?> _ -> level(Kind.DEQUE, 0);
      case LinkedStore<?> _ -> level(Kind.LINKED_LIST, 0);
      case TreeStore<?, ?> tree -> level(Kind.TREE, Unwrapping.markOf(tree.ordering()));
      case LongHashStore<?, ?> _ -> level(Kind.LONG_HASH, Type.BUILT_IN);
      case LinkedHashStore<?, ?> _ -> level(Kind.LINKED_HASH, Type.BUILT_IN);
      case HashStore<?, ?> _ -> level(Kind.HASH, Type.BUILT_IN);
      default -> throw new AssertionError(store.codec());
    };
  }

  private void finishLevel(int number) {
    Type level = types.get(number);
    List<Codec<?>> parts = codecs.get(number).parts();
    List<Member> members = parts.stream().map(next -> part(next, 0)).toList();
    int mark =
        level.kind().isTable() && Unwrapping.isHashedByUser(parts.getFirst())
            ? Type.BY_USER
            : level.mark();
    types.set(number, new Type(level.kind(), "", level.size(), mark, members));
  }

  private static List<Member> constants(Class<?> type) {
    return Arrays.stream(Objects.requireNonNull(type.getEnumConstants()))
        .map(
            constant ->
                new Member(((Enum<?>) constant).name(), List.of(), Member.NONE, 0, Member.NONE))
        .toList();
  }

  private List<Member> components(RecordCodec<?> record) {
    return Unwrapping.outline(record).components().stream()
        .map(
            it ->
                new Member(
                    it.name(),
                    it.formerNames(),
                    numberOf(it.codec()),
                    (int) it.offset(),
                    (int) it.flag()))
        .toList();
  }

  private List<Member> cases(SealedCodec<?> sealed) {
    List<Member> cases = new ArrayList<>();
    for (Codec<?> variant : sealed.variants()) {
      Class<?> type = variant.type();
      String simpleName = type.getSimpleName();
      boolean isShared =
          sealed.variants().stream()
                  .filter(other -> other.type().getSimpleName().equals(simpleName))
                  .count()
              > 1;
      // A case may be saved under either name, as others of its name come and go.
      List<String> others = new ArrayList<>(List.of(simpleName, qualifiedName(type, sealed)));
      String name = others.remove(isShared ? 1 : 0);
      if (isShared) {
        others.clear();
      }
      if (variant instanceof RecordCodec<?> record) {
        others.addAll(Unwrapping.outline(record).formerNames());
      }
      cases.add(new Member(name, others, numberOf(variant), 0, Member.NONE));
    }
    return cases;
  }

  /** Returns a case's name with that of the class around it, or in full if that is not enough. */
  private static String qualifiedName(Class<?> type, SealedCodec<?> sealed) {
    String name = withEnclosing(type);
    return sealed.variants().stream()
                .filter(other -> withEnclosing(other.type()).equals(name))
                .count()
            > 1
        ? type.getName()
        : name;
  }

  private static String withEnclosing(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return (outer == null ? "" : outer.getSimpleName() + ".") + type.getSimpleName();
  }

  private Member part(Codec<?> codec, long offset) {
    return Member.unnamed(numberOf(codec), offset);
  }

  private static Type level(Kind kind, int mark) {
    return new Type(kind, "", kind.size, mark, List.of());
  }

  private static Type plain(Kind kind, Codec<?> codec, Member... members) {
    return new Type(kind, "", (int) codec.byteSize(), 0, List.of(members));
  }

  private static Type named(Kind kind, Codec<?> codec, long mark, List<Member> members) {
    return new Type(
        kind, codec.type().getSimpleName(), (int) codec.byteSize(), (int) mark, members);
  }
}
