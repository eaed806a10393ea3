package dev.pmr4j.spi;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.memory.Tenure;
import dev.pmr4j.internal.record.Adopting;
import java.lang.foreign.MemorySegment;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The straight-line code that moves one record type to and from its {@link RecordLayout}. It has no
 * mutable state. Each method passes its {@code allocator} on to the {@link Field}s, unchanged.
 *
 * @param <T> the record
 */
public interface RecordMapper<T> {
  /**
   * Writes every component, in order. A field that fails frees those before it.
   *
   * @param value the record
   * @param memory the segment that holds the slot
   * @param at where the slot starts
   * @param allocator for the fields
   */
  void write(T value, MemorySegment memory, long at, Allocator allocator);

  /**
   * Reads every component.
   *
   * @param memory the segment that holds the slot
   * @param at where the slot starts
   * @param allocator for the fields
   * @return a heap copy
   */
  T read(MemorySegment memory, long at, Allocator allocator);

  /** {@return whether a record may be made without its constructor}, with all its bytes zero. */
  default boolean allowsBlanks() {
    return false;
  }

  /**
   * Iterates over records that lie side by side.
   *
   * @param source for the iterator
   * @return the iterator, or null to leave it to the container
   */
  default @Nullable RecordIterator<T> contiguousIterator(IteratorSource source) {
    return null;
  }

  /**
   * Iterates over records that lie in several runs, or with gaps between them.
   *
   * @param source for the iterator
   * @return the iterator, or null to leave it to the container
   */
  default @Nullable RecordIterator<T> scatteredIterator(IteratorSource source) {
    return null;
  }

  /**
   * Hashes a key without a seed. The default is for a record with an {@code equals} of its own.
   *
   * @param value the record
   * @param allocator for the fields
   * @return a hash that is the same for all values that match
   */
  default long hash(T value, Allocator allocator) {
    return value.hashCode();
  }

  /**
   * Hashes a key under a table's seed. The default ignores the seed.
   *
   * @param value the record
   * @param seed for {@link #mix(long, long, long)} and the fields
   * @param allocator for the fields
   * @return a hash that is the same for all values that match
   */
  default long hash(T value, long seed, Allocator allocator) {
    return hash(value, allocator);
  }

  /**
   * Compares with a slot. The default is for a record with an {@code equals} of its own.
   *
   * @param value the record
   * @param memory the segment that holds the slot
   * @param at where the slot starts
   * @param allocator for the fields
   * @return whether they are equal
   */
  default boolean matches(T value, MemorySegment memory, long at, Allocator allocator) {
    return value.equals(read(memory, at, allocator));
  }

  /**
   * Orders two stored records. One that runs no code as it is read overrides this with its own
   * calls, so that where the JIT sees through the comparator it need allocate neither.
   *
   * @param order the comparator
   * @param memory the segment that holds both slots
   * @param left where one starts
   * @param right where the other starts
   * @param allocator for the fields
   * @return what the comparator does
   */
  default int compare(
      Comparator<? super T> order,
      MemorySegment memory,
      long left,
      long right,
      Allocator allocator) {
    Tenure tenure = ((Scope) allocator).tenure();
    long stamp = tenure.stamp();
    T first = read(memory, left, allocator);
    tenure.checkUnchanged(stamp);
    T second = read(memory, right, allocator);
    tenure.checkUnchanged(stamp);
    return order.compare(first, second);
  }

  /**
   * Adds a component to a hash.
   *
   * @param hash the hash of the components before it
   * @param part its hash, or its bits
   * @return the hash so far
   */
  static long mix(long hash, long part) {
    return mix(hash, part, Hashing.FIXED_SEED);
  }

  /**
   * Adds a component to a hash under a seed.
   *
   * @param hash the hash of the components before it
   * @param part its hash, or its bits
   * @param seed the table's
   * @return the hash so far
   */
  static long mix(long hash, long part, long seed) {
    return Hashing.combine(hash, part, seed);
  }

  /**
   * Throws if the record's own code, such as an accessor, has ended the memory being written to.
   *
   * @param allocator the one that {@link #write} was given
   */
  static void checkAlive(Allocator allocator) {
    Scope scope = allocator instanceof Adopting adopting ? adopting.scope() : (Scope) allocator;
    scope.tenure().checkAlive();
  }
}
