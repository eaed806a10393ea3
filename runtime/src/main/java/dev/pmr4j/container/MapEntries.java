package dev.pmr4j.container;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.tree.TreeRange;
import dev.pmr4j.internal.view.Descriptions;
import dev.pmr4j.internal.view.Span;
import java.util.AbstractMap.SimpleEntry;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map.Entry;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The entries of a map. */
class MapEntries<K extends @Nullable Object, V extends @Nullable Object>
    extends KeyedSet<Entry<K, V>> {
  private final Span<K, V> span;

  MapEntries(Span<K, V> span) {
    this.span = span;
  }

  @Override
  final Span<K, V> span() {
    return span;
  }

  @Override
  final long find(@Nullable Object other) {
    return other instanceof Entry<?, ?> entry ? span.find(entry.getKey(), entry.getValue()) : NULL;
  }

  @Override
  final Entry<K, V> element(long entry) {
    return new LiveEntry(entry, false);
  }

  @Override
  final @Nullable Comparator<Entry<K, V>> order() {
    TreeRange<K, V> range = span.range();
    return range == null ? null : (left, right) -> range.compare(left.getKey(), right.getKey());
  }

  @Override
  public void forEach(Consumer<? super Entry<K, V>> action) {
    span.forEach(this, action);
  }

  /** Looks the argument's entries up, where only that compares them by their contents. */
  @Override
  public boolean removeAll(Collection<?> unwanted) {
    boolean equalsWillDo =
        unwanted instanceof MapEntries<?, ?>
            || !span.store().codec().parts().stream().anyMatch(Codec::seesBeyondEquals);
    return equalsWillDo ? super.removeAll(unwanted) : removeEach(unwanted);
  }

  /** Returns entries with heap copies as values, since an array must outlive later changes. */
  @Override
  public @Nullable Object[] toArray() {
    return span.toList(entry -> new LiveEntry(entry, true)).toArray();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return Arrays.asList(toArray()).toArray(array);
  }

  /** Holds what was read when it was made. After a structural change it finds its key to write. */
  @SuppressWarnings("serial") // SimpleEntry is Serializable; a live entry is not meant to be.
  private final class LiveEntry extends SimpleEntry<K, V> {
    private final boolean copies;
    private final long entryWhenMade;
    private final long versionWhenMade;

    LiveEntry(long entry, boolean copies) {
      long version = span.store().version();
      super(span.store().key(entry), read(entry, copies));
      this.copies = copies;
      entryWhenMade = entry;
      versionWhenMade = version;
    }

    @Override
    public V setValue(V value) {
      MapStore<K, V> store = span.store();
      long entry = store.version() == versionWhenMade ? entryWhenMade : span.find(getKey());
      if (entry == NULL) {
        throw new IllegalStateException("The entry has been removed");
      }
      int expectedModCount = store.modCount();
      V old = store.replaceValue(entry, value);
      store.checkUnchanged(expectedModCount);
      super.setValue(read(entry, copies));
      return old;
    }

    @Override
    public String toString() {
      return Descriptions.ofElement(getKey()) + "=" + Descriptions.ofElement(getValue());
    }
  }

  private V read(long entry, boolean copy) {
    return copy ? span.store().copyOfValue(entry) : span.store().value(entry);
  }
}
