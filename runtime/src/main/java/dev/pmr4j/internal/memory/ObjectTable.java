package dev.pmr4j.internal.memory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lets off-heap slots refer to heap objects by number. Containers on many threads may share one
 * resource, so changes take a lock; reads do not.
 */
public final class ObjectTable {
  private static final int NONE = -1;

  private volatile @Nullable Object[] objects = new Object[16];
  private int[] nextFree = new int[16];
  private int firstFree = NONE;
  private int used;

  /** Keeps an object, and returns its number. */
  public synchronized int add(Object object) {
    int number = firstFree;
    if (number != NONE) {
      firstFree = nextFree[number];
    } else {
      if (used == nextFree.length) {
        objects = Arrays.copyOf(objects, 2 * used);
        nextFree = Arrays.copyOf(nextFree, 2 * used);
      }
      number = used++;
    }
    objects[number] = object;
    return number;
  }

  /** Returns the object with the given number. */
  public Object get(int number) {
    Object object = objects[number];
    if (object == null) {
      throw new IllegalStateException("The element was already destroyed");
    }
    return object;
  }

  /** Forgets the object with the given number, and returns it. */
  public synchronized Object remove(int number) {
    Object object = get(number);
    objects[number] = null;
    nextFree[number] = firstFree;
    firstFree = number;
    return object;
  }
}
