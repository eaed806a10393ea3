package dev.pmr4j.container;

import static dev.pmr4j.internal.store.MapStore.existing;

import dev.pmr4j.internal.view.Span;
import java.util.Map.Entry;
import java.util.SequencedSet;
import org.jspecify.annotations.Nullable;

/** The entries of an ordered map, whose ends hand over what they remove. */
final class SequencedEntries<K extends @Nullable Object, V extends @Nullable Object>
    extends MapEntries<K, V> implements SequencedSet<Entry<K, V>> {
  SequencedEntries(Span<K, V> span) {
    super(span);
  }

  @Override
  public SequencedSet<Entry<K, V>> reversed() {
    return new SequencedEntries<>(span().reversed());
  }

  @Override
  public Entry<K, V> removeFirst() {
    return span().store().takeEntry(existing(span().first()));
  }

  @Override
  public Entry<K, V> removeLast() {
    return span().store().takeEntry(existing(span().last()));
  }
}
