package dev.pmr4j.spi;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.record.PlacedField;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * A record component of a reference type, at its place in the layout. It is immutable. The {@code
 * allocator} of each method is the one that a {@link RecordMapper} or {@link Slot} was given.
 *
 * @param <T> the component's type
 */
public sealed interface Field<T extends @Nullable Object> permits PlacedField {
  /**
   * Writes the component of a record that is being built. On failure, it frees the earlier fields.
   *
   * @param value the component, or null
   * @param memory the segment that holds the record
   * @param at where the record starts
   * @param allocator the record's allocator
   */
  void write(T value, MemorySegment memory, long at, Allocator allocator);

  /**
   * Reads the component.
   *
   * @param memory the segment that holds the record
   * @param at where the record starts
   * @param allocator the record's allocator
   * @return a heap copy, or null
   */
  T read(MemorySegment memory, long at, Allocator allocator);

  /**
   * Hashes a component by its contents.
   *
   * @param value the component, or null
   * @param allocator the record's allocator
   * @return the hash
   */
  long hash(T value, Allocator allocator);

  /**
   * Hashes a component by its contents, under a seed.
   *
   * @param value the component, or null
   * @param seed the table's
   * @param allocator the record's allocator
   * @return the hash
   */
  long hash(T value, long seed, Allocator allocator);

  /**
   * Compares with the stored component.
   *
   * @param value a component, or null
   * @param memory the segment that holds the record
   * @param at where the record starts
   * @param allocator the record's allocator
   * @return whether they are equal
   */
  boolean matches(T value, MemorySegment memory, long at, Allocator allocator);
}
