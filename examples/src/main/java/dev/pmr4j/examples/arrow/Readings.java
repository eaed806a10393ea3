package dev.pmr4j.examples.arrow;

import dev.pmr4j.AllocatorArg;
import dev.pmr4j.UsesAllocator;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.Float8Vector;

/**
 * A sensor's readings, in two Arrow columns. Building either column on any allocator but the
 * constructor's own is a compile error, and leaving one out of {@link #close} is a warning.
 */
@UsesAllocator(BufferAllocator.class)
final class Readings implements AutoCloseable {
  private final BigIntVector seconds;
  private final Float8Vector degrees;

  Readings(@AllocatorArg BufferAllocator allocator) {
    seconds = new BigIntVector("seconds", allocator);
    degrees = new Float8Vector("degrees", allocator);
  }

  Readings(Readings other, @AllocatorArg BufferAllocator allocator) {
    this(allocator);
    try {
      for (int row = 0; row < other.size(); row++) {
        add(other.seconds.get(row), other.degrees.get(row));
      }
    } catch (RuntimeException e) {
      close(); // A refused allocation must not strand the columns.
      throw e;
    }
  }

  void add(long second, double temperature) {
    int row = size();
    seconds.setSafe(row, second);
    degrees.setSafe(row, temperature);
    seconds.setValueCount(row + 1);
    degrees.setValueCount(row + 1);
  }

  int size() {
    return degrees.getValueCount();
  }

  @Override
  public void close() {
    seconds.close();
    degrees.close();
  }

  @Override
  public String toString() {
    return degrees + " degrees at " + seconds + " seconds";
  }
}
