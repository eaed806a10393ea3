package dev.pmr4j.internal.member;

import dev.pmr4j.Allocator;
import dev.pmr4j.Rollback;
import dev.pmr4j.internal.allocator.Allocators;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Owner;
import dev.pmr4j.spi.Aggregate;
import dev.pmr4j.spi.Members;
import org.jspecify.annotations.Nullable;

/** The hidden side of {@code Aggregates}, which says what each operation does. */
public final class Aggregation {
  private Aggregation() {}

  /** Returns what an object owns, if it is a generated one. */
  public static @Nullable Owner ownerOf(@Nullable Object value) {
    return value instanceof Aggregate<?> generated ? MemberList.of(generated).owner : null;
  }

  public static <T extends Aggregate<T>> T copy(T source, Allocator allocator) {
    return around(source, MemberList.of(source).derive(allocator, Member::copy));
  }

  public static <T extends Aggregate<T>> T move(T source, Allocator allocator) {
    MemberList.of(source).checkWritable();
    boolean shares = Allocators.equal(allocator, source.allocator());
    try (var guard = new Rollback()) {
      T result = guard.add(shares ? emptied(source, allocator) : copy(source, allocator));
      if (shares) {
        MemberList.of(source).checkWritable(); // Constructors have run since the first check.
        MemberList.of(result).checkWritable();
        exchangeContents(result, source);
      } else {
        install(source, emptied(source, source.allocator()));
      }
      guard.commit();
      return result;
    }
  }

  public static <T extends Aggregate<T>> void assign(T target, T source) {
    MemberList.of(target).checkWritable();
    if (!Policies.same(target, source)) {
      MemberList.of(target).checkSameTraits(MemberList.of(source));
      Allocator allocator = Policies.afterCopyAssignment(target.allocator(), source.allocator());
      install(target, copy(source, allocator));
    }
  }

  public static <T extends Aggregate<T>> void moveFrom(T target, T source) {
    MemberList.of(target).checkWritable();
    if (!Policies.same(target, source)) {
      MemberList.of(target).checkSameTraits(MemberList.of(source));
      if (MemberList.of(target).isInside(MemberList.of(source))) {
        throw new IllegalArgumentException("Cannot move an object into a part of itself");
      }
      Allocator allocator = Policies.afterMoveAssignment(target.allocator(), source.allocator());
      install(target, move(source, allocator));
    }
  }

  public static <T extends Aggregate<T>> void swap(T left, T right) {
    MemberList.of(left).checkWritable();
    MemberList.of(right).checkWritable();
    if (!Policies.same(left, right)) {
      MemberList.of(left).checkSameTraits(MemberList.of(right));
      if (MemberList.of(left).isInside(MemberList.of(right))
          || MemberList.of(right).isInside(MemberList.of(left))) {
        throw new IllegalArgumentException("Cannot swap an object with a part of itself");
      }
      if (Policies.swapsAllocators(left.allocator(), right.allocator())) {
        exchange(left, right);
      } else {
        exchangeContents(left, right);
      }
    }
  }

  static <T extends Aggregate<T>> T emptied(Aggregate<T> source, Allocator allocator) {
    return around(source, MemberList.of(source).derive(allocator, Member::emptied));
  }

  // The user's own constructor runs here, and may throw.
  private static <T extends Aggregate<T>> T around(Aggregate<T> model, Members members) {
    try (var guard = new Rollback()) {
      T result = model.with$(guard.add(members));
      guard.commit();
      return result;
    }
  }

  /** Replaces the target's members and allocator with a temporary's, and destroys the old ones. */
  private static <T extends Aggregate<T>> void install(T target, T temporary) {
    try (temporary) {
      MemberList.of(target).checkWritable(); // User code has run since the first check.
      MemberList.of(temporary).checkWritable();
      exchange(target, temporary);
    }
  }

  static <T extends Aggregate<T>> void exchange(Aggregate<T> left, T right) {
    exchangeContents(left, right);
    MemberList.of(left).exchangeAllocators(MemberList.of(right));
  }

  private static <T extends Aggregate<T>> void exchangeContents(Aggregate<T> left, T right) {
    MemberList.of(left).exchangeContents(MemberList.of(right));
    left.swapValues$(right);
  }
}
