package dev.pmr4j.spi;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Construction;
import dev.pmr4j.Rollback;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Owner;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.deep.Referents;
import dev.pmr4j.internal.element.ObjectCodec;
import dev.pmr4j.internal.memory.Cleanups;
import dev.pmr4j.internal.memory.Holder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The allocator of a generated object and everything that the object keeps in it, numbered in the
 * order of construction. It has its object's lifetime, and allows one writer or many readers.
 */
public final class Members implements AutoCloseable {
  private final List<Member> members = new ArrayList<>();
  private Allocator allocator;
  private boolean closed;
  private final Holder holder = new Holder();

  private final Owner owner =
      new Owner() {
        @Override
        public void forEachPart(Parts visitor) {
          for (Member member : closed ? List.<Member>of() : members) {
            Owner part = member.owner();
            if (part != null) {
              visitor.owner(part);
            }
          }
        }

        @Override
        public Holder holder() {
          return holder;
        }
      };

  /**
   * Starts with no member.
   *
   * @param allocator the owner's allocator
   */
  public Members(Allocator allocator) {
    this.allocator = Objects.requireNonNull(allocator, "allocator");
  }

  /** {@return the owner's allocator} */
  public Allocator allocator() {
    return allocator;
  }

  /** An equal allocator that does not propagate, so that a member never changes it alone. */
  private Allocator forMember() {
    return Policies.pinned(allocator);
  }

  static @Nullable Owner ownerOf(@Nullable Object value) {
    return value instanceof Aggregate<?> generated ? generated.members$().owner : null;
  }

  private void add(Member member) {
    members.add(member);
    claim(member);
  }

  private void claim(Member member) {
    Owner part = member.owner();
    if (part != null) {
      part.holder().moveInto(holder);
    }
  }

  boolean isInside(Members outer) {
    return Referents.isInside(owner, outer.owner);
  }

  void checkClosable() {
    members.forEach(Member::checkClosable);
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

  /** Returns new members, each made from one of these. */
  Members derive(Allocator target, BiFunction<Member, Allocator, Member> derivation) {
    checkOpen();
    try (var guard = new Rollback()) {
      Members result = guard.add(new Members(target));
      Allocator pinned = result.forMember();
      for (Member member : members) {
        result.add(derivation.apply(member, pinned));
      }
      guard.commit();
      return result;
    }
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("The object is closed");
    }
  }

  void checkWritable() {
    checkOpen();
    members.forEach(Member::checkWritable);
  }

  boolean hasSameTraits(Members other) {
    for (int i = 0; i < members.size(); i++) {
      if (!members.get(i).hasSameTraits(other.members.get(i))) {
        return false;
      }
    }
    return true;
  }

  void checkSameTraits(Members other) {
    if (!hasSameTraits(other)) {
      throw new IllegalArgumentException("The objects were constructed with different traits");
    }
  }

  void exchangeContents(Members other) {
    for (int i = 0; i < members.size(); i++) {
      members.get(i).exchange(other.members.get(i));
      claim(members.get(i));
      other.claim(other.members.get(i));
    }
  }

  void exchangeAllocators(Members other) {
    Allocator mine = allocator;
    allocator = other.allocator;
    other.allocator = mine;
  }

  /** Compares the members' contents, whatever their allocators. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Members that
        && Referents.inspect(() -> contents().equals(that.contents()));
  }

  @Override
  public int hashCode() {
    return Referents.inspect(contents()::hashCode);
  }

  private List<@Nullable Object> contents() {
    List<@Nullable Object> contents = new ArrayList<>(members.size());
    for (Member member : members) {
      contents.add(member.value());
    }
    return contents;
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
