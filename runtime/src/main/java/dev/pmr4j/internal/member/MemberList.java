package dev.pmr4j.internal.member;

import dev.pmr4j.Allocator;
import dev.pmr4j.Rollback;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Owner;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.deep.Referents;
import dev.pmr4j.internal.memory.Holder;
import dev.pmr4j.spi.Aggregate;
import dev.pmr4j.spi.Members;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;

/** The hidden side of {@link Members}. */
public abstract class MemberList {
  /** In the order of their construction. */
  protected final List<Member> members = new ArrayList<>();

  /** The allocator of the object as a whole. */
  protected Allocator allocator;

  /** Whether the object was closed. */
  protected boolean closed;

  private final Holder holder = new Holder();

  final Owner owner =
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

  protected MemberList(Allocator allocator) {
    this.allocator = Objects.requireNonNull(allocator, "allocator");
  }

  static MemberList of(Aggregate<?> object) {
    return object.members$();
  }

  /** {@return an equal allocator that does not propagate} A member must not change it alone. */
  protected final Allocator forMember() {
    return Policies.pinned(allocator);
  }

  /**
   * Takes a member in.
   *
   * @param member what the object now owns
   */
  protected final void add(Member member) {
    members.add(member);
    claim(member);
  }

  private void claim(Member member) {
    Owner part = member.owner();
    if (part != null) {
      part.holder().moveInto(holder);
    }
  }

  boolean isInside(MemberList outer) {
    return Referents.isInside(owner, outer.owner);
  }

  /** Throws if any member would refuse to be closed now. */
  protected final void checkClosable() {
    members.forEach(Member::checkClosable);
  }

  /** Returns new members, each made from one of these. */
  Members derive(Allocator target, BiFunction<Member, Allocator, Member> derivation) {
    checkOpen();
    try (var guard = new Rollback()) {
      Members result = guard.add(new Members(target));
      MemberList list = result;
      Allocator pinned = list.forMember();
      for (Member member : members) {
        list.add(derivation.apply(member, pinned));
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

  boolean hasSameTraits(MemberList other) {
    for (int i = 0; i < members.size(); i++) {
      if (!members.get(i).hasSameTraits(other.members.get(i))) {
        return false;
      }
    }
    return true;
  }

  void checkSameTraits(MemberList other) {
    if (!hasSameTraits(other)) {
      throw new IllegalArgumentException("The objects were constructed with different traits");
    }
  }

  void exchangeContents(MemberList other) {
    for (int i = 0; i < members.size(); i++) {
      members.get(i).exchange(other.members.get(i));
      claim(members.get(i));
      other.claim(other.members.get(i));
    }
  }

  void exchangeAllocators(MemberList other) {
    Allocator mine = allocator;
    allocator = other.allocator;
    other.allocator = mine;
  }
}
