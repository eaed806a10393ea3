package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Propagation;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrFunction;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.spi.Codecs;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

final class PmrFunctionTest {
  private static final String PREFIX = Payload.text(0);

  @AutoClose private final TestResource first = new TestResource();
  @AutoClose private final TestResource second = new TestResource();

  private record Prefixer(PmrString prefix) implements Function<Object, String>, AllocatorAware {
    static final TypeTraits<Prefixer> TRAITS =
        Codecs.object(Prefixer.class, (other, a) -> of(other.prefix, a), Prefixer::allocator);

    static Prefixer of(CharSequence prefix, Allocator allocator) {
      return new Prefixer(new PmrString(prefix, allocator));
    }

    @Override
    public String apply(Object argument) {
      return prefix + "" + argument;
    }

    @Override
    public Allocator allocator() {
      return prefix.allocator();
    }

    @Override
    public void close() {
      prefix.close();
    }
  }

  /** A flat callable of another type. */
  private record Constant(String result) implements Function<Object, String> {
    static final TypeTraits<Constant> TRAITS =
        TypeTraits.STRING.map(Constant.class, Constant::result, Constant::new);

    @Override
    public String apply(Object argument) {
      return result;
    }
  }

  private static PmrFunction<Integer, String> prefixing(Allocator allocator) {
    var function = new PmrFunction<Integer, String>(allocator);
    function.emplace(Prefixer.TRAITS, inner -> Prefixer.of(PREFIX, inner));
    return function;
  }

  @Test
  void holdsOneCallableAfterAnotherWhateverItsType() {
    try (var function = prefixing(Allocator.scoped(Allocator.of(first), Allocator.of(second)))) {
      assertEquals(PREFIX + 1, function.apply(1));
      assertEquals(PREFIX.length(), second.bytesInUse());
      function.set(Constant.TRAITS, new Constant("flat"));
      assertEquals("flat", function.apply(1));
      assertEquals(0, second.bytesInUse());
      function.clear();
      assertTrue(function.isEmpty());
      assertThrows(IllegalStateException.class, () -> function.apply(1));
    }
  }

  @Test
  void keepsItsAllocatorOnAssignmentWhateverThePolicy() {
    Allocator own = Allocator.of(first).with(Propagation.ON_COPY_ASSIGNMENT);
    try (var copied = new PmrFunction<Integer, String>(own);
        var moved = new PmrFunction<Integer, String>(own)) {
      try (var source = prefixing(Allocator.of(second).with(Propagation.ON_COPY_ASSIGNMENT))) {
        assertThrows(IllegalArgumentException.class, () -> copied.swap(source));
        copied.assign(source);
        moved.moveFrom(source);
        assertTrue(source.isEmpty());
      }
      second.close();
      for (var function : List.of(copied, moved)) {
        assertSame(own, function.allocator());
        assertEquals(PREFIX + 2, function.apply(2));
      }
    }
  }

  @Test
  void movesToANewHolderAndCopiesOnlyForAnotherAllocator() {
    try (var source = prefixing(Allocator.of(first))) {
      first.failAfter(0);
      try (var moved = source.move();
          var copied = moved.move(Allocator.of(second))) {
        assertTrue(source.isEmpty() && moved.isEmpty());
        assertEquals(source.allocator(), moved.allocator());
        assertEquals(0, first.bytesInUse());
        assertEquals(PREFIX + 3, copied.apply(3));
      }
    }
  }

  @Test
  void movesAndSwapsBetweenEqualAllocatorsAllocateNothing() {
    try (var full = prefixing(Allocator.of(first));
        var empty = new PmrFunction<Integer, String>(Allocator.of(first))) {
      first.failAfter(0);
      empty.swap(full);
      assertTrue(full.isEmpty());
      full.moveFrom(empty);
      full.moveFrom(full);
      full.assign(full);
      full.swap(full);
      assertEquals(PREFIX + 3, full.apply(3));
    }
  }

  @Test
  void aFailedAssignmentKeepsTheOldCallable() {
    try (var source = prefixing(Allocator.of(second));
        var target = new PmrFunction<Integer, String>(Allocator.of(first))) {
      target.set(Constant.TRAITS, new Constant("old"));
      int failures =
          FailureTest.retry(
              first, () -> target.assign(source), () -> assertEquals("old", target.apply(0)));
      assertEquals(2, failures);
      try (var copy = new PmrFunction<>(target, Allocator.of(second))) {
        assertEquals(PREFIX + 4, copy.apply(4));
      }
    }
  }

  @Test
  void aClosedHolderStaysClosed() {
    var function = new PmrFunction<Integer, String>(Allocator.of(first));
    assertThrows(
        IllegalStateException.class,
        () ->
            function.emplace(
                Prefixer.TRAITS,
                inner -> {
                  function.close();
                  return Prefixer.of(PREFIX, inner);
                }));
    assertThrows(
        IllegalStateException.class, () -> function.set(Constant.TRAITS, new Constant("")));
    assertThrows(IllegalStateException.class, function::isEmpty);
  }

  /** A callable that owns a holder. */
  private record Wrapper(PmrFunction<Integer, String> inner)
      implements Function<Integer, String>, AllocatorAware {
    static final TypeTraits<Wrapper> TRAITS =
        Codecs.object(
            Wrapper.class,
            (other, a) -> new Wrapper(new PmrFunction<>(other.inner, a)),
            Wrapper::allocator);

    @Override
    public String apply(Integer argument) {
      return "(" + inner.apply(argument) + ")";
    }

    @Override
    public Allocator allocator() {
      return inner.allocator();
    }

    @Override
    public void close() {
      inner.close();
    }
  }

  /** Wraps a holder's function, and returns the holder that then has it. */
  private static PmrFunction<Integer, String> wrap(PmrFunction<Integer, String> outer) {
    var made = new AtomicReference<PmrFunction<Integer, String>>();
    outer.emplace(
        Wrapper.TRAITS,
        allocator -> {
          made.set(outer.move(allocator));
          return new Wrapper(made.get());
        });
    return made.get();
  }

  @Test
  void aFunctionCannotGoIntoAHolderThatItOwnsWhereverItHasMoved() {
    try (var original = prefixing(Allocator.of(first))) {
      var deepest = wrap(original);
      var middle = wrap(original);
      try (var outer = original.move()) {
        for (var part : List.of(middle, deepest)) {
          assertThrows(IllegalArgumentException.class, () -> part.moveFrom(outer));
          assertThrows(IllegalArgumentException.class, () -> part.swap(outer));
          assertThrows(IllegalArgumentException.class, () -> outer.swap(part));
        }
        assertEquals("((" + PREFIX + "1))", outer.apply(1));
        deepest.assign(outer);
        outer.moveFrom(middle);
        assertEquals("(((" + PREFIX + "1)))", outer.apply(1));
      }
    }
  }

  @Test
  void aHolderTakesTheFunctionOfItsOwnPartInAnotherAllocator() {
    try (var outer = prefixing(Allocator.scoped(Allocator.of(first), Allocator.of(second)))) {
      outer.moveFrom(wrap(outer));
      assertEquals(PREFIX + 1, outer.apply(1));
    }
  }

  @Test
  void aMoveWhoseCopyClosesTheTargetLeavesTheSourceAsItWas() {
    var target = new PmrFunction<Integer, String>(Allocator.of(first));
    TypeTraits<Prefixer> closing =
        Codecs.object(
            Prefixer.class,
            (other, allocator) -> {
              target.close();
              return Prefixer.of(other.prefix, allocator);
            },
            Prefixer::allocator);
    try (var source = new PmrFunction<Integer, String>(Allocator.of(second))) {
      source.emplace(closing, inner -> Prefixer.of(PREFIX, inner));
      assertThrows(IllegalStateException.class, () -> target.moveFrom(source));
      assertEquals(PREFIX + 1, source.apply(1));
      assertThrows(IllegalStateException.class, target::isEmpty);
    }
  }
}
