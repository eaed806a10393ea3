package dev.pmr4j.internal.element;

import dev.pmr4j.Construction;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.NoValue;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.memory.Cleanups;
import dev.pmr4j.internal.memory.Failures;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Begins and ends the life of a container's element, through the allocator's hooks if it has any.
 * Each {@code owner} is the scope of the container, not of the element.
 */
public final class Elements {
  private Elements() {}

  /** Fills an empty slot with a copy of a value, for an allocator that {@link #seesHooks}. */
  @SuppressWarnings({"unchecked", "NullAway"}) // An ObjectCodec's T is never null.
  public static <T extends @Nullable Object> void constructThroughHook(
      Codec<T> codec, T value, MemorySegment memory, long at, Scope owner) {
    ObjectCodec<T> objects = codec instanceof ObjectCodec<?> ? (ObjectCodec<T>) codec : null;
    T made =
        objects == null
            ? Elements.<T, RuntimeException>make(codec, _ -> value, owner, _ -> {})
            : make(codec, allocator -> objects.copy(value, allocator), owner, objects::dispose);
    try {
      owner.tenure().checkAlive();
      if (objects == null) {
        codec.write(made, memory, at, owner.inner());
      } else {
        objects.hold(made, memory, at, owner.inner());
      }
    } catch (Throwable failure) {
      Cleanups.closeAfter(failure, () -> owner.allocator().destroy(codec, made));
      throw failure;
    }
  }

  /**
   * Runs a construction with the inner allocator.
   *
   * @param discard is given what was constructed, if the hook then throws
   */
  public static <T extends @Nullable Object, X extends Exception> T make(
      Codec<T> codec, Construction<? extends T, X> construction, Scope owner, Consumer<T> discard)
      throws X {
    if (!seesHooks(codec, owner)) {
      return checked(codec, construction.construct(owner.inner().allocator()));
    }
    List<T> constructed = new ArrayList<>(1);
    Construction<T, X> recorded =
        inner -> {
          constructed.add(checked(codec, construction.construct(Policies.pinned(inner))));
          return constructed.getLast();
        };
    try {
      return checked(codec, owner.allocator().<T, X>construct(codec, recorded));
    } catch (Throwable failure) {
      constructed.forEach(value -> Cleanups.closeAfter(failure, () -> discard.accept(value)));
      throw failure;
    }
  }

  private static <T extends @Nullable Object> T checked(Codec<T> codec, T value) {
    Codec.checkNull(codec, value);
    return value;
  }

  /** Destroys the element in a slot. It runs no user code, but leaves that to {@code remains}. */
  public static <T extends @Nullable Object> void destroy(
      Codec<T> codec, MemorySegment memory, long at, Scope owner, Remains remains) {
    if (!seesHooks(codec, owner)) {
      codec.destroy(memory, at, owner.inner(), remains);
    } else if (codec instanceof ObjectCodec<?> objects) {
      T element = codec.read(memory, at, owner.inner());
      remains.object(
          objects.release(memory, at, owner.inner()),
          () -> owner.allocator().destroy(codec, element));
    } else {
      remains.bury(codec, memory, at, owner);
    }
  }

  /** Returns whether {@link #destroy} has anything to do. */
  public static boolean needDestroying(Codec<?> codec, Scope owner) {
    return seesHooks(codec, owner) || codec.owns();
  }

  public static boolean seesHooks(Codec<?> codec, Scope owner) {
    return owner.isCustom() && !(codec instanceof NoValue);
  }

  /** Destroys a part of a value whose construction has failed, unless its memory has gone. */
  public static void undo(
      Codec<?> codec, MemorySegment memory, long at, Scope scope, Throwable failure) {
    discard(codec, memory, at, scope, new Failures(failure));
  }

  /** Destroys a value that no container holds, unless its memory has gone. */
  public static void discard(Codec<?> codec, MemorySegment memory, long at, Scope scope) {
    discard(codec, memory, at, scope, new Failures()).throwFirst();
  }

  private static Failures discard(
      Codec<?> codec, MemorySegment memory, long at, Scope scope, Failures failures) {
    if (scope.tenure().isAlive()) {
      Aftermath remains = new Aftermath();
      failures.run(() -> codec.destroy(memory, at, scope, remains));
      failures.run(remains::finish);
      failures.run(scope.tenure()::throwFreeFailure);
    }
    return failures;
  }
}
