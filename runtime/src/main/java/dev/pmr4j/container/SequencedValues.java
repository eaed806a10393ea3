package dev.pmr4j.container;

import static dev.pmr4j.internal.store.MapStore.existing;

import dev.pmr4j.internal.view.Span;
import java.util.SequencedCollection;
import org.jspecify.annotations.Nullable;

/** The values of an ordered map. The JDK's view would remove an object and return it destroyed. */
final class SequencedValues<V extends @Nullable Object> extends MapValues<V>
    implements SequencedCollection<V> {
  SequencedValues(Span<?, V> span) {
    super(span);
  }

  @Override
  public SequencedCollection<V> reversed() {
    return new SequencedValues<>(span.reversed());
  }

  @Override
  public V removeFirst() {
    return span.store().takeValue(existing(span.first()));
  }

  @Override
  public V removeLast() {
    return span.store().takeValue(existing(span.last()));
  }
}
