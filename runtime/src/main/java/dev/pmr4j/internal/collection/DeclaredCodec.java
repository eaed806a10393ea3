package dev.pmr4j.internal.collection;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Adoption;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Transfers;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stores a collection in a container, and copies it out as the type that it was declared by. A view
 * is the container's own, so for a class such as {@code ArrayList} it is no {@code T}: generated
 * code gives it the type of the interface, and any instance of that can be written.
 *
 * <pre>
 * | the container's header: 24 | if there are two forms, whether it is the second: 1, padding: 7 |
 * </pre>
 *
 * @param second the codec of the kind's second form, or else of its first again
 */
public record DeclaredCodec<T>(
    CollectionKind kind, ContainerCodec<Object, Store> first, ContainerCodec<Object, Store> second)
    implements ContainerCodec<T, Store> {
  public static <T> DeclaredCodec<T> of(CollectionKind kind, List<TypeTraits<?>> arguments) {
    ContainerCodec<Object, Store> first = codecOf(kind.first, arguments);
    return new DeclaredCodec<>(
        kind, first, kind.second == null ? first : codecOf(kind.second, arguments));
  }

  @SuppressWarnings(
      "unchecked") // It is given only what the kind has converted, and its own stores.
  private static ContainerCodec<Object, Store> codecOf(Form form, List<TypeTraits<?>> arguments) {
    return (ContainerCodec<Object, Store>) form.traits(arguments);
  }

  private Form formFor(Object value) {
    Form other = kind.second;
    return other != null && other.isChosenBy(value) ? other : kind.first;
  }

  private Form formIn(MemorySegment memory, long at) {
    Form other = kind.second;
    return other != null && memory.get(JAVA_BOOLEAN, at + Store.HEADER_BYTES) ? other : kind.first;
  }

  private void setForm(boolean isSecond, MemorySegment memory, long at) {
    if (kind.second != null) {
      memory.set(JAVA_BOOLEAN, at + Store.HEADER_BYTES, isSecond);
    }
  }

  private ContainerCodec<Object, Store> codec(Form form) {
    return form == kind.first ? first : second;
  }

  @Override
  public Class<?> type() {
    return kind.type;
  }

  @Override
  public long byteSize() {
    return kind.byteSize();
  }

  /** How a value is stored: which of the two codecs writes it, and what that one is given. */
  public record Choice(boolean isSecond, Object source) {}

  public Choice choose(Object value) {
    kind.checkStorable(value);
    Form form = formFor(value);
    return new Choice(form != kind.first, kind.toSource(value, form));
  }

  @Override
  public void writeLevel(T value, MemorySegment memory, long at, Scope scope) {
    Choice choice = choose(value);
    scope.tenure().checkAlive();
    (choice.isSecond ? second : first).writeLevel(choice.source, memory, at, scope);
    setForm(choice.isSecond, memory, at);
  }

  @Override
  public boolean claim(T value, MemorySegment memory, long at, Scope scope, Adoption adoption) {
    Form form = formFor(value);
    scope.tenure().checkAlive();
    setForm(form != kind.first, memory, at);
    return codec(form).claim(value, memory, at, scope, adoption);
  }

  /** Of the first form. Whatever may have the second is reached through its slot. */
  @Override
  public Store open(Site site) {
    return first.open(site);
  }

  @Override
  public void fill(Store store, T source) {
    first.fill(store, kind.toSource(source, kind.first));
  }

  @Override
  public Store view(Store parent, MemorySegment memory, long at, boolean readOnly) {
    return codec(formIn(memory, at)).view(parent, memory, at, readOnly);
  }

  @Override
  public Store borrow(MemorySegment memory, long at, Scope scope) {
    return codec(formIn(memory, at)).borrow(memory, at, scope);
  }

  @Override
  @SuppressWarnings("unchecked") // See the class comment.
  public T wrap(Store store) {
    return (T) Transfers.wrap(store);
  }

  @Override
  @SuppressWarnings("unchecked") // The kind is that of T.
  public T snapshot(Store store) {
    return (T) HeapCopies.of(kind, store);
  }

  @Override
  public void destroyLevel(MemorySegment memory, long at, Scope scope, Remains remains) {
    codec(formIn(memory, at)).destroyLevel(memory, at, scope, remains);
  }

  @Override
  public void forEachPart(MemorySegment memory, long at, Scope scope, Parts visitor) {
    codec(formIn(memory, at)).forEachPart(memory, at, scope, visitor);
  }

  @Override
  public List<Codec<?>> parts() {
    return first.parts();
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    if (value == null) {
      return 0;
    }
    Form form = formFor(value);
    return codec(form).hash(kind.toSequence(value, form), seed, scope);
  }

  @Override
  public boolean matchesLevel(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    Form form = formIn(memory, at);
    long stamp = scope.tenure().stamp();
    Object sequence = value == null ? null : kind.toSequence(value, form);
    scope.tenure().checkUnchanged(stamp);
    return codec(form).matchesLevel(sequence, memory, at, scope);
  }

  @Override
  public boolean seesBeyondEquals() {
    return first.seesBeyondEquals() || kind.second == Form.LINKED_SET;
  }

  /** The second form follows from the first. Comparing both would double the work at each level. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DeclaredCodec<?> codec
        && kind == codec.kind
        && first.equals(codec.first);
  }

  @Override
  public int hashCode() {
    return 31 * kind.hashCode() + first.hashCode();
  }

  @Override
  public String toString() {
    return kind.type.getSimpleName() + parts();
  }
}
