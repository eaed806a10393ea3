package dev.pmr4j.spi;

import dev.pmr4j.Allocator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BiFunction;

/** What the glue generated for hand-written classes calls. Stateless. */
public final class Glue {
  private Glue() {}

  /**
   * An extended copy constructor that may throw anything.
   *
   * @param <T> the class that it copies
   */
  @FunctionalInterface
  public interface Copier<T> {
    /**
     * Copies an object.
     *
     * @param source the object
     * @param allocator the copy's allocator
     * @return the copy
     * @throws Throwable whatever the constructor throws
     */
    T copy(T source, Allocator allocator) throws Throwable;
  }

  /**
   * Adapts a copy constructor to {@code java.util} methods, which cannot throw checked exceptions.
   *
   * @param <T> the class that it copies
   * @param copier the constructor
   * @return a function that wraps an {@link IOException} in an {@link UncheckedIOException}, and
   *     any other checked exception in an {@link IllegalStateException}
   */
  public static <T> BiFunction<T, Allocator, T> unchecked(Copier<T> copier) {
    return (source, allocator) -> {
      try {
        return copier.copy(source, allocator);
      } catch (RuntimeException | Error e) {
        throw e;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } catch (Throwable e) {
        if (e instanceof InterruptedException) {
          Thread.currentThread().interrupt();
        }
        throw new IllegalStateException("An extended copy constructor failed", e);
      }
    };
  }

  /**
   * Refuses to treat an instance of a subclass as its base, which would lose the subclass's state.
   *
   * @param source the object about to be copied
   * @param type the class that the copy would have
   * @throws UnsupportedOperationException if the object has another class
   */
  public static void refuseSlicing(Object source, Class<?> type) {
    if (!source.getClass().equals(type)) {
      throw new UnsupportedOperationException(
          "Treating a %s as a %s would lose part of it. Use its own traits, or let a container adopt it on an equal allocator."
              .formatted(source.getClass().getName(), type.getName()));
    }
  }
}
