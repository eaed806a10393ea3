package dev.pmr4j.internal.format;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.MappedCodec;
import dev.pmr4j.internal.record.BoxedCodec;
import dev.pmr4j.internal.record.Outline;
import dev.pmr4j.internal.record.RecordCodec;
import dev.pmr4j.internal.record.RecursiveCodec;
import dev.pmr4j.internal.record.SealedCodec;
import dev.pmr4j.internal.store.Ordering;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds where a user's code is in some traits, and what lies under it. */
public final class Unwrapping {
  /** Type arguments nest deeper than this only where they grow with each level of a record. */
  private static final int MAX_ARGUMENT_DEPTH = 32;

  private Unwrapping() {}

  /** Returns the codec that lays a slot out. */
  public static Codec<?> stored(Codec<?> codec) {
    Codec<?> direct = direct(codec);
    return direct instanceof MappedCodec<?, ?> mapped && mapped.opaque()
        ? stored(mapped.stored())
        : direct;
  }

  /** Returns a codec without its deferral. */
  public static Codec<?> direct(Codec<?> codec) {
    return codec instanceof RecursiveCodec<?> recursive ? direct(recursive.target().get()) : codec;
  }

  static Outline outline(RecordCodec<?> record) {
    Outline outline = record.shape().get().outline();
    if (outline == null) {
      throw new IllegalArgumentException(
          "A snapshot cannot hold a %s, because pmr4j 0.1.0 generated its traits. Compile it again with this release's processor"
              .formatted(record.type().getName()));
    }
    if (argumentDepth(record) > MAX_ARGUMENT_DEPTH) {
      throw new IllegalArgumentException(
          "A snapshot cannot describe a %s, whose type arguments grow without end. Let its recursive components keep the record's own type arguments"
              .formatted(record.type().getName()));
    }
    return outline;
  }

  private static int argumentDepth(Codec<?> codec) {
    List<? extends TypeTraits<?>> arguments =
        switch (codec) {
          case RecordCodec<?> record -> record.typeArguments();
          case RecursiveCodec<?> _ -> List.of();
          default -> codec.parts();
        };
    return 1 + arguments.stream().mapToInt(next -> argumentDepth((Codec<?>) next)).max().orElse(0);
  }

  static boolean isHashedByUser(Codec<?> key) {
    Set<Codec<?>> met = new HashSet<>();
    Deque<Codec<?>> unvisited = new ArrayDeque<>(List.of(key));
    while (!unvisited.isEmpty()) {
      Codec<?> next = unvisited.remove();
      if (!met.add(next)) {
        continue;
      }
      if (next instanceof RecordCodec<?> record) {
        if (outline(record).hashesByItself()) {
          return true;
        }
        outline(record).components().forEach(component -> unvisited.add(component.codec()));
      } else if (next instanceof MappedCodec<?, ?> mapped && mapped.opaque()) {
        return true;
      } else {
        unvisited.addAll(next.parts());
      }
    }
    return false;
  }

  static int markOf(Ordering<?> ordering) {
    boolean isUsersType =
        switch (direct(ordering.codec().present())) {
          case RecordCodec<?> _, SealedCodec<?> _, BoxedCodec<?> _ -> true;
          case MappedCodec<?, ?> mapped -> mapped.opaque();
          default -> false;
        };
    if (isUsersType) {
      return Type.BY_USER;
    }
    if (ordering.comparator() == null) {
      return Type.BUILT_IN;
    }
    return Collections.reverseOrder().equals(ordering.comparator()) ? Type.REVERSED : Type.BY_USER;
  }
}
