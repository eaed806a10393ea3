package dev.pmr4j.spi;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.OptionalCodec;
import dev.pmr4j.internal.collection.CollectionKind;
import dev.pmr4j.internal.collection.DeclaredCodec;
import dev.pmr4j.internal.element.ObjectCodec;
import dev.pmr4j.internal.list.ObjectArrayCodec;
import dev.pmr4j.internal.member.Aggregation;
import dev.pmr4j.internal.record.BoxedCodec;
import dev.pmr4j.internal.record.Deferred;
import dev.pmr4j.internal.record.RecordCodec;
import dev.pmr4j.internal.record.RecursiveCodec;
import dev.pmr4j.internal.record.SealedCodec;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.value.ValueCodecs;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the traits that only generated code needs. They are immutable, like any other traits. */
public final class Codecs {
  private static final ScopedValue<List<Codec<?>>> OPEN = ScopedValue.newInstance();

  private static final TypeTraits<?> ONLY_NULL = ValueCodecs.onlyNull();

  private Codecs() {}

  /**
   * Returns traits that hold a class's instances by reference.
   *
   * @param type the class
   * @param copier its extended copy constructor, or null if it has none
   * @param allocatorOf finds an instance's allocator, or is null if that cannot be known
   * @param <T> the class
   * @return the traits
   */
  public static <T> TypeTraits<T> object(
      Class<? super T> type,
      @Nullable BiFunction<T, Allocator, T> copier,
      @Nullable Function<T, Allocator> allocatorOf) {
    return new ObjectCodec<>(type, copier, allocatorOf, Aggregation::ownerOf);
  }

  /**
   * Returns traits that store whichever case of a sealed interface a value is.
   *
   * @param type the interface
   * @param variants the traits of its cases
   * @param <T> the interface
   * @return the traits
   */
  public static <T> TypeTraits<T> sealed(Class<? super T> type, TypeTraits<?>... variants) {
    return SealedCodec.of(type, List.of(variants));
  }

  /**
   * Returns a record's traits before it is laid out. That waits for their first use, because it
   * needs a class of the user's, whose initializer may in turn need these traits.
   *
   * @param type the record
   * @param layout returns what {@link RecordLayout#traits} does
   * @param typeArguments the traits of its type arguments
   * @param <T> the record
   * @return the traits
   */
  public static <T> TypeTraits<T> lazy(
      Class<? super T> type, Supplier<TypeTraits<T>> layout, TypeTraits<?>... typeArguments) {
    return new RecordCodec<>(
        type,
        type,
        List.of(typeArguments),
        null,
        Deferred.by(() -> ((RecordCodec<T>) layout.get()).shape().get()));
  }

  /**
   * Returns the traits of a record with no annotation. Each annotated type that leads to it lays it
   * out anew, under its own mappings, so those layouts must be told apart.
   *
   * @param generated the class that holds this layout, which {@link Slot#expect} then asks for
   * @param traits from {@link RecordLayout#traits} or {@link #lazy}
   * @param <T> the record
   * @return the traits
   */
  public static <T> TypeTraits<T> laidOutBy(Class<?> generated, TypeTraits<T> traits) {
    return ((RecordCodec<T>) traits).laidOutBy(generated);
  }

  /**
   * Returns the traits in a user's static field. If its class's initializer has yet to assign it,
   * or they lead back to the record that is being laid out, the result keeps each value in a block.
   *
   * @param field reads the field
   * @param name the field's name, for messages
   * @param <T> the stored type
   * @return the traits
   */
  public static <T> TypeTraits<T> inField(Supplier<@Nullable TypeTraits<T>> field, String name) {
    TypeTraits<T> assigned = field.get();
    if (assigned != null && layOutRecordsIn(Codec.of(assigned))) {
      return assigned;
    }
    String problem = name + " is still null: declare it before whatever stores a value with it";
    return boxed(() -> Objects.requireNonNull(field.get(), problem));
  }

  /** Returns false if this thread is doing so already, which means that they form a cycle. */
  private static boolean layOutRecordsIn(Codec<?> codec) {
    List<Codec<?>> open = new ArrayList<>(OPEN.orElse(List.of()));
    if (open.stream().anyMatch(other -> Policies.same(other, codec))) {
      return false;
    }
    open.add(codec);
    ScopedValue.where(OPEN, open).run(codec::isRecursive); // It asks every record inside.
    return true;
  }

  /**
   * Returns traits for a component that leads back to its own record, and so needs a block.
   *
   * @param target finds the component's traits, once every class has loaded
   * @param <T> the component's type
   * @return the traits
   */
  public static <T> TypeTraits<T> boxed(Supplier<TypeTraits<T>> target) {
    return new RecursiveCodec<>(
        Deferred.<Codec<T>>by(() -> new BoxedCodec<>(Codec.of(target.get()))), Long.BYTES);
  }

  /**
   * Returns traits for a collection that leads back to its own record.
   *
   * @param target finds the collection's traits, once every class has loaded
   * @param <T> the collection's type
   * @return the traits
   */
  public static <T> TypeTraits<T> deferred(Supplier<TypeTraits<T>> target) {
    return new RecursiveCodec<>(Deferred.by(() -> Codec.of(target.get())), Store.HEADER_BYTES);
  }

  /**
   * Returns what {@link #collection} does, for a collection that leads back to its own record.
   *
   * @param type the collection's declared class or interface
   * @param target finds the collection's traits, once every class has loaded
   * @param <T> the collection's type
   * @return the traits
   */
  public static <T> TypeTraits<T> deferred(Class<? super T> type, Supplier<TypeTraits<T>> target) {
    return new RecursiveCodec<>(
        Deferred.by(() -> Codec.of(target.get())), CollectionKind.of(type).byteSize());
  }

  /**
   * Returns traits for a JDK collection other than a plain {@code List}, {@code Set} or {@code
   * Map}. The views of a class such as {@code ArrayList} implement only its interface.
   *
   * @param type the declared class or interface
   * @param arguments the traits of its type arguments
   * @param <T> the collection's type
   * @return the traits
   */
  public static <T> TypeTraits<T> collection(Class<? super T> type, TypeTraits<?>... arguments) {
    return DeclaredCodec.of(CollectionKind.of(type), List.of(arguments));
  }

  /**
   * Returns traits for an array of references, which may hold null.
   *
   * @param type the array's class, or null if its elements are of a type variable
   * @param element the traits of its elements
   * @param <E> the element type
   * @return the traits
   */
  public static <E extends @Nullable Object> TypeTraits<E[]> array(
      @Nullable Class<?> type, TypeTraits<E> element) {
    return ObjectArrayCodec.<E>of(type, PmrArrayList.traits(element.nullable()));
  }

  /**
   * Returns traits for an {@code Optional} that holds a live view in place.
   *
   * @param content the traits of a collection
   * @param <T> the collection's type
   * @return the traits
   */
  public static <T> TypeTraits<Optional<T>> optionalView(TypeTraits<T> content) {
    return new OptionalCodec<>(Codec.of(content).orNull(), true);
  }

  /**
   * Gives traits a type with wildcards.
   *
   * @param traits those of the type with each wildcard's bound in its place
   * @param <T> the type with wildcards
   * @return the same traits
   */
  @SuppressWarnings("unchecked") // Writing only reads from a value, and reading makes a new one.
  public static <T> TypeTraits<T> widen(TypeTraits<? extends T> traits) {
    return (TypeTraits<T>) traits;
  }

  /**
   * Returns the traits of {@code Void}, or of a type argument that only labels a record.
   *
   * @param <T> the type
   * @return traits that refuse every value but null
   */
  @SuppressWarnings("unchecked") // Null is of every type.
  public static <T extends @Nullable Object> TypeTraits<T> onlyNull() {
    return (TypeTraits<T>) ONLY_NULL;
  }

  /**
   * Gives a component the type that it has in place: without its wildcards, and with interfaces for
   * the classes of its collections.
   *
   * @param field the component
   * @param <V> its type in place
   * @return the same field
   */
  @SuppressWarnings("unchecked") // Its codec lends that type, and writes any instance of it.
  public static <V extends @Nullable Object> Field<V> inPlace(Field<?> field) {
    return (Field<V>) field;
  }

  /**
   * Widens a tree map's traits, which accept any sorted map.
   *
   * @param traits from {@code PmrTreeMap.traits}
   * @param <K> the key type
   * @param <V> the value type
   * @return the same traits
   */
  @SuppressWarnings("unchecked") // The tree's codec erases to SortedMap.
  public static <K, V extends @Nullable Object> TypeTraits<SortedMap<K, V>> sortedMap(
      TypeTraits<NavigableMap<K, V>> traits) {
    return (Codec<SortedMap<K, V>>) (Codec<?>) traits;
  }

  /**
   * Widens a tree set's traits, which accept any sorted set.
   *
   * @param traits from {@code PmrTreeSet.traits}
   * @param <E> the element type
   * @return the same traits
   */
  @SuppressWarnings("unchecked") // The tree's codec erases to SortedSet.
  public static <E> TypeTraits<SortedSet<E>> sortedSet(TypeTraits<NavigableSet<E>> traits) {
    return (Codec<SortedSet<E>>) (Codec<?>) traits;
  }
}
