package dev.pmr4j.internal.restore;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.MappedCodec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.format.Member;
import dev.pmr4j.internal.format.Type;
import dev.pmr4j.internal.format.Unwrapping;
import dev.pmr4j.internal.record.Outline;
import dev.pmr4j.internal.record.RecordCodec;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.resource.Resources;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The values of components that a file does not have. Zeros are zero, false and null already. */
final class Defaults {
  private static final Map<Class<?>, Object> EMPTY_OPTIONALS =
      Map.of(
          Optional.class,
          Optional.empty(),
          OptionalInt.class,
          OptionalInt.empty(),
          OptionalLong.class,
          OptionalLong.empty(),
          OptionalDouble.class,
          OptionalDouble.empty());

  private Defaults() {}

  /** Returns a record's slot in which the added collections and optionals are empty, if any. */
  static @Nullable MemorySegment of(Type record, List<Member> added, Codec<?> codec) {
    if (added.isEmpty()) {
      return null;
    }
    MemorySegment slot = Arena.ofAuto().allocate(record.size());
    Outline outline = Objects.requireNonNull(((RecordCodec<?>) codec).shape().get().outline());
    for (Member member : added) {
      if (makeEmpty(
          outline.components().get(record.members().indexOf(member)).codec(),
          slot,
          member.offset())) {
        member.setPresent(slot, 0);
      }
    }
    return slot;
  }

  /** Returns false for a type that has no empty value. */
  @SuppressWarnings("unchecked") // The empty value is of the codec's class.
  private static boolean makeEmpty(Codec<?> codec, MemorySegment slot, long at) {
    Codec<?> direct = Unwrapping.direct(codec);
    Object optional = EMPTY_OPTIONALS.get(direct.type());
    if (optional != null && !(direct instanceof MappedCodec<?, ?> mapped && mapped.opaque())) {
      ((Codec<Object>) direct)
          .write(optional, slot, at, Scope.of(Allocator.of(Resources.nullResource())));
      return true;
    }
    boolean isCollection =
        Collection.class.isAssignableFrom(direct.type())
            || Map.class.isAssignableFrom(direct.type());
    return isCollection && Unwrapping.stored(direct) instanceof ContainerCodec<?, ?>;
  }
}
