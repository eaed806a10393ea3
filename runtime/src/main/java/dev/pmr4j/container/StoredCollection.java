package dev.pmr4j.container;

import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.view.Descriptions;
import java.util.AbstractCollection;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@code Collection} methods that lists, deques and queues share. */
abstract class StoredCollection<E extends @Nullable Object> extends AbstractCollection<E> {
  static {
    Containers.link();
  }

  abstract Store store();

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return removeIf(unwanted::contains);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    return removeIf(Predicate.not(wanted::contains));
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return Arrays.asList(toArray()).toArray(array);
  }

  @Override
  public String toString() {
    return Descriptions.of(store(), this);
  }
}
