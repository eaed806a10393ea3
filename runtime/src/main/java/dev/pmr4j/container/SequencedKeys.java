package dev.pmr4j.container;

import static dev.pmr4j.internal.store.MapStore.existing;

import dev.pmr4j.internal.view.Span;
import java.util.SequencedSet;
import org.jspecify.annotations.Nullable;

/** The keys of a linked map, whose ends hand over what they remove. */
class SequencedKeys<K extends @Nullable Object> extends MapKeys<K> implements SequencedSet<K> {
  SequencedKeys(Span<K, ?> span) {
    super(span);
  }

  @Override
  public SequencedSet<K> reversed() {
    return new SequencedKeys<>(span().reversed());
  }

  @Override
  public K removeFirst() {
    return span().store().takeKey(existing(span().first()));
  }

  @Override
  public K removeLast() {
    return span().store().takeKey(existing(span().last()));
  }
}
