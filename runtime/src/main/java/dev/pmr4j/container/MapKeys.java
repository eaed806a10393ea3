package dev.pmr4j.container;

import dev.pmr4j.internal.view.Span;
import java.util.Comparator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The keys of a hash map. */
class MapKeys<K extends @Nullable Object> extends KeyedSet<K> {
  private final Span<K, ?> span;

  MapKeys(Span<K, ?> span) {
    this.span = span;
  }

  @Override
  Span<K, ?> span() {
    return span;
  }

  @Override
  long find(@Nullable Object key) {
    return span.find(key);
  }

  @Override
  K element(long entry) {
    return span.store().key(entry);
  }

  @Override
  @Nullable Comparator<? super K> order() {
    return null;
  }

  @Override
  public void forEach(Consumer<? super K> action) {
    span.forEach(this, action);
  }
}
