package dev.pmr4j.spi;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.deep.Referents;
import dev.pmr4j.internal.element.ObjectCodec;
import dev.pmr4j.internal.member.Member;
import dev.pmr4j.internal.member.MemberList;
import dev.pmr4j.internal.memory.Cleanups;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The allocator of a generated object and everything that the object keeps in it, numbered in the
 * order of construction. It has its object's lifetime, and allows one writer or many readers.
 */
@SuppressWarnings("exports") // The superclass has no public member.
public final class Members extends MemberList implements AutoCloseable {

  /**
   * Starts with no member.
   *
   * @param allocator the owner's allocator
   */
  public Members(Allocator allocator) {
    super(allocator);
  }

  /** {@return the owner's allocator} */
  public Allocator allocator() {
    return allocator;
  }

  /**
   * Adds a container.
   *
   * @param constructor builds it on the allocator that it is given
   */
  public void addContainer(Function<Allocator, AllocatorAware> constructor) {
    add(new Member.Container(constructor.apply(forMember())));
  }

  /**
   * Adds an instance of an annotated class that needs nothing but an allocator.
   *
   * @param traits the class's generated traits
   * @param blank builds it, now and again whenever a move has taken it
   * @param <T> the class
   */
  public <T> void addBlank(
      TypeTraits<T> traits, Construction<? extends T, RuntimeException> blank) {
    add(new Member.Instance<>((ObjectCodec<T>) traits, blank, blank.construct(forMember())));
  }

  /**
   * Adds an instance of an annotated class that the owner's creator describes.
   *
   * @param traits the class's generated traits
   * @param construction builds it, once
   * @param <T> the class
   * @throws IllegalArgumentException if the construction ignores its allocator
   */
  public <T> void addGiven(
      TypeTraits<T> traits, Construction<? extends T, RuntimeException> construction) {
    T value = Objects.requireNonNull(construction.construct(forMember()), "constructed member");
    if (value instanceof AllocatorAware aware
        && !Policies.same(aware.allocator().resource(), allocator.resource())) {
      // Left open: it may well be someone else's.
      throw new IllegalArgumentException(
          "A member must be built on the allocator that its Construction is given, but this "
              + value.getClass().getName()
              + " uses "
              + aware.allocator());
    }
    add(new Member.Instance<>((ObjectCodec<T>) traits, null, value));
  }

  /**
   * Returns a member.
   *
   * @param index its number
   * @param <T> the type that it was added with
   * @return the member, which stays the owner's
   * @throws IllegalStateException if a move took it, and its class has no blank state
   */
  // Generated code adds and reads each number with one type.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public <T> T get(int index) {
    Object value = members.get(index).value();
    if (value == null) {
      throw new IllegalStateException(
          "This member was moved away, and its class cannot be constructed from an allocator"
              + " alone. Assign to its owner first.");
    }
    return (T) value;
  }

  /**
   * Describes a member.
   *
   * @param index its number
   * @return its text, or a word on why there is none
   */
  public String describe(int index) {
    try {
      return closed ? "(closed)" : Objects.toString(members.get(index).value(), "(moved)");
    } catch (RuntimeException e) { // A member's own toString may read what has ended.
      return "(" + e.getMessage() + ")";
    }
  }

  /** Compares the members' contents, whatever their allocators. */
  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Members that) || members.size() != that.members.size()) {
      return false;
    }
    try { // Nested objects recurse through here, so it calls no helper.
      for (int i = 0; i < members.size(); i++) {
        Object mine = members.get(i).value();
        Object theirs = that.members.get(i).value();
        if (mine == null ? theirs != null : !mine.equals(theirs)) {
          return false;
        }
      }
      return true;
    } catch (StackOverflowError _) {
      throw Referents.outOfStack();
    }
  }

  @Override
  public int hashCode() {
    try {
      int hash = 1;
      for (Member member : members) {
        hash = 31 * hash + Objects.hashCode(member.value());
      }
      return hash;
    } catch (StackOverflowError _) {
      throw Referents.outOfStack();
    }
  }

  /** Closes every member, newest first, even if some throw. Closing twice is harmless. */
  @Override
  public void close() {
    close(() -> {});
  }

  /**
   * Like {@link #close()}, for an owner with a {@code close()} of its own.
   *
   * @param first runs once, while the members are still usable
   */
  public void close(Runnable first) {
    if (!closed) {
      checkClosable();
      closed = true;
      List<AutoCloseable> steps = new ArrayList<>(members.reversed());
      steps.addFirst(first::run);
      Cleanups.closeAll(steps);
    }
  }
}
