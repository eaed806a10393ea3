package dev.pmr4j.internal.member;

import dev.pmr4j.Allocator;
import dev.pmr4j.Construction;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.internal.codec.Owner;
import dev.pmr4j.internal.element.ObjectCodec;
import dev.pmr4j.internal.list.ListStore;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.internal.store.Transfers;
import dev.pmr4j.spi.Aggregate;
import org.jspecify.annotations.Nullable;

/** One thing that a generated object owns. Members that meet here have the same declaration. */
public sealed interface Member extends AutoCloseable {
  /** Returns what the accessor returns, or null if a move took it and nothing can stand in. */
  @Nullable Object value();

  Member copy(Allocator allocator);

  /** Returns what a move leaves behind. */
  Member emptied(Allocator allocator);

  void checkWritable();

  /** Throws if a change to this member is under way. */
  void checkClosable();

  /** Returns the container's store or the generated object's members. */
  @Nullable Owner owner();

  boolean hasSameTraits(Member other);

  /** Exchanges contents and allocators. It cannot fail after the two checks above. */
  void exchange(Member other);

  @Override
  void close();

  /**
   * A container, which stays the same object whatever happens to its contents. A box needs its own
   * constructors, because its store would wrap itself as a list.
   */
  record Container(Object value, Store store) implements Member {
    public Container(Object value) {
      this(value, Stores.of(value));
    }

    @Override
    public Member copy(Allocator allocator) {
      return new Container(
          value instanceof PmrBox<?> box
              ? new PmrBox<>(box, allocator)
              : Transfers.wrap(Transfers.copy(store, allocator)));
    }

    @Override
    public Member emptied(Allocator allocator) {
      return new Container(
          value instanceof PmrBox
              ? new PmrBox<>(((ListStore<?>) store).element(), allocator)
              : Transfers.wrap(store.codec().create(allocator)));
    }

    @Override
    public void checkWritable() {
      store.checkWritable();
    }

    @Override
    public void checkClosable() {
      store.checkClosable();
    }

    @Override
    public Owner owner() {
      return store;
    }

    @Override
    public boolean hasSameTraits(Member other) {
      return store.codec().equals(((Container) other).store.codec());
    }

    @Override
    public void exchange(Member other) {
      Transfers.exchange(store, ((Container) other).store);
    }

    @Override
    public void close() {
      store.close();
    }
  }

  /** An instance of another annotated class. A hand-written one can only change hands whole. */
  final class Instance<T> implements Member {
    private final ObjectCodec<T> codec;
    private final @Nullable Construction<? extends T, RuntimeException> blank;
    private @Nullable T value;

    public Instance(
        ObjectCodec<T> codec,
        @Nullable Construction<? extends T, RuntimeException> blank,
        @Nullable T value) {
      this.codec = codec;
      this.blank = blank;
      this.value = value;
    }

    @Override
    public @Nullable Object value() {
      return value;
    }

    @Override
    public Member copy(Allocator allocator) {
      return new Instance<>(codec, blank, value == null ? null : codec.copy(value, allocator));
    }

    @Override
    @SuppressWarnings("unchecked") // An emptied object has the class of its model.
    public Member emptied(Allocator allocator) {
      if (value instanceof Aggregate<?> generated) {
        return new Instance<>(codec, blank, (T) Aggregation.emptied(generated, allocator));
      }
      return new Instance<>(codec, blank, blank == null ? null : blank.construct(allocator));
    }

    @Override
    public void checkWritable() {
      if (value instanceof Aggregate<?> generated) {
        MemberList.of(generated).checkWritable();
      }
    }

    @Override
    public void checkClosable() {
      if (value instanceof Aggregate<?> generated) {
        MemberList.of(generated).checkClosable();
      }
    }

    @Override
    public @Nullable Owner owner() {
      return Aggregation.ownerOf(value);
    }

    @Override
    public boolean hasSameTraits(Member other) {
      return !(value instanceof Aggregate<?> mine
              && other.value() instanceof Aggregate<?> theirs
              && mine.getClass().equals(theirs.getClass()))
          || MemberList.of(mine).hasSameTraits(MemberList.of(theirs));
    }

    @Override
    @SuppressWarnings("unchecked") // Both have the same declaration.
    public void exchange(Member other) {
      Instance<T> that = (Instance<T>) other;
      T theirs = that.value;
      if (value instanceof Aggregate<?> mine
          && theirs != null
          && mine.getClass().isInstance(theirs)) {
        exchangeInPlace(mine, theirs);
      } else {
        that.value = value;
        value = theirs;
      }
    }

    @SuppressWarnings("unchecked") // The caller compared the classes.
    private static <A extends Aggregate<A>> void exchangeInPlace(Aggregate<A> mine, Object theirs) {
      Aggregation.exchange(mine, (A) theirs);
    }

    @Override
    public void close() {
      if (value != null) {
        codec.dispose(value);
      }
    }
  }
}
