package dev.pmr4j.internal.concurrent;

import dev.pmr4j.internal.concurrent.StripedStore.When;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.view.Descriptions;
import java.util.AbstractCollection;
import java.util.AbstractMap.SimpleEntry;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map.Entry;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The keys, values and entries of a concurrent map, which behave as {@code ConcurrentHashMap}'s.
 */
public final class Views<K, V> {
  private final StripedStore<K, V> store;
  public final Set<K> keys = new Keys();
  public final Collection<V> values = new Values();
  public final Set<Entry<K, V>> entries = new Entries();

  public Views(StripedStore<K, V> store) {
    this.store = store;
  }

  /** Returns the text of a view. Loggers and debuggers ask for it, so it never throws. */
  public static String describe(Iterable<?> elements, String prefix, String suffix) {
    try {
      return Descriptions.join(elements, prefix, suffix);
    } catch (RuntimeException failure) {
      return "(unreadable: " + failure + ")";
    }
  }

  private Pass<K, V, K> passOverKeys() {
    return new Pass<>(store, MapStore::key, Spliterator.DISTINCT);
  }

  private Pass<K, V, Entry<K, V>> passOverEntries() {
    return new Pass<>(
        store,
        (table, entry) -> new Copy(table.key(entry), table.copyOfValue(entry)),
        Spliterator.DISTINCT);
  }

  /** Tests without a lock, and spares an entry that has changed by the time it is to be removed. */
  private boolean removeEntriesIf(Predicate<? super Entry<K, V>> filter) {
    boolean removed = false;
    for (Entry<K, V> entry : entries) {
      V seen = entry.getValue();
      removed |= filter.test(entry) && store.removeIfStill(entry.getKey(), seen);
    }
    return removed;
  }

  private static boolean isEntryThat(@Nullable Object other, BiPredicate<Object, Object> test) {
    if (!(other instanceof Entry<?, ?> entry)) {
      return false;
    }
    Object key = entry.getKey();
    Object value = entry.getValue();
    return key != null && value != null && test.test(key, value);
  }

  private abstract class View<T> extends AbstractSet<T> {
    @Override
    public int size() {
      return Math.clamp(store.size(), 0, Integer.MAX_VALUE);
    }

    @Override
    public void clear() {
      store.clear();
    }

    /** The inherited method would search a list once for each entry, and miss equal arrays. */
    @Override
    public boolean removeAll(Collection<?> unwanted) {
      if (unwanted instanceof Set<?> && unwanted.size() > size()) {
        return super.removeAll(unwanted);
      }
      store.check();
      boolean removed = false;
      for (Object element : unwanted) {
        removed |= remove(element);
      }
      return removed;
    }

    @Override
    public String toString() {
      return describe(this, "[", "]");
    }
  }

  private final class Keys extends View<K> {
    @Override
    public boolean contains(@Nullable Object key) {
      return store.contains(Objects.requireNonNull(key, "key"), null);
    }

    @Override
    public boolean remove(@Nullable Object key) {
      return store.replace(Objects.requireNonNull(key, "key"), null, null);
    }

    @Override
    public Iterator<K> iterator() {
      return new Steps<>(passOverKeys(), key -> key, key -> key);
    }

    @Override
    public Spliterator<K> spliterator() {
      return passOverKeys();
    }
  }

  private final class Entries extends View<Entry<K, V>> {
    @Override
    public boolean contains(@Nullable Object other) {
      return isEntryThat(other, store::contains);
    }

    @Override
    public boolean add(Entry<K, V> entry) {
      return store.put(entry.getKey(), entry.getValue(), When.ALWAYS) == null;
    }

    @Override
    public boolean remove(@Nullable Object other) {
      return isEntryThat(other, (key, value) -> store.replace(key, value, null));
    }

    @Override
    public boolean removeIf(Predicate<? super Entry<K, V>> filter) {
      return removeEntriesIf(Objects.requireNonNull(filter, "filter"));
    }

    @Override
    public Iterator<Entry<K, V>> iterator() {
      return new Steps<>(passOverEntries(), Entry::getKey, entry -> entry);
    }

    @Override
    public Spliterator<Entry<K, V>> spliterator() {
      return passOverEntries();
    }
  }

  private final class Values extends AbstractCollection<V> {
    @Override
    public int size() {
      return keys.size();
    }

    @Override
    public void clear() {
      store.clear();
    }

    @Override
    public boolean contains(@Nullable Object value) {
      return store.containsValue(Objects.requireNonNull(value, "value"));
    }

    @Override
    public boolean remove(@Nullable Object value) {
      if (value == null) {
        return false;
      }
      Pass<K, V, K> holders =
          new Pass<>(
              store, (table, entry) -> table.valueMatches(entry, value) ? table.key(entry) : null);
      for (K key = holders.poll(); key != null; key = holders.poll()) {
        if (store.replace(key, value, null)) {
          return true;
        }
      }
      return false;
    }

    @Override
    public boolean removeIf(Predicate<? super V> filter) {
      Objects.requireNonNull(filter, "filter");
      return removeEntriesIf(entry -> filter.test(entry.getValue()));
    }

    @Override
    public Iterator<V> iterator() {
      return new Steps<>(passOverEntries(), Entry::getKey, Entry::getValue);
    }

    @Override
    public Spliterator<V> spliterator() {
      return new Pass<>(store, MapStore::copyOfValue);
    }

    @Override
    public String toString() {
      return describe(this, "[", "]");
    }
  }

  /** A copy of an entry, whose {@code setValue} is a {@code put}. */
  @SuppressWarnings("serial") // It refers to the map, which cannot be serialized.
  private final class Copy extends SimpleEntry<K, V> {
    Copy(K key, V value) {
      super(key, value);
    }

    @Override
    public V setValue(V value) {
      store.put(getKey(), value, When.ALWAYS);
      return super.setValue(value);
    }
  }

  private final class Steps<E, T> implements Iterator<T> {
    private final Pass<K, V, E> pass;
    private final Function<E, K> keyOf;
    private final Function<E, T> present;
    private @Nullable K lastKey;

    Steps(Pass<K, V, E> pass, Function<E, K> keyOf, Function<E, T> present) {
      store.check();
      this.pass = pass;
      this.keyOf = keyOf;
      this.present = present;
    }

    @Override
    public boolean hasNext() {
      return pass.hasNext();
    }

    @Override
    public T next() {
      E element = pass.poll();
      if (element == null) {
        throw new NoSuchElementException();
      }
      lastKey = keyOf.apply(element);
      return present.apply(element);
    }

    @Override
    public void remove() {
      if (lastKey == null) {
        throw new IllegalStateException("remove() must follow next()");
      }
      store.replace(lastKey, null, null);
      lastKey = null;
    }
  }
}
