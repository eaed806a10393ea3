package dev.pmr4j.container;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.internal.view.Descriptions;
import dev.pmr4j.internal.view.Span;
import java.util.AbstractCollection;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The values of a map. */
class MapValues<V extends @Nullable Object> extends AbstractCollection<V> {
  final Span<?, V> span;

  MapValues(Span<?, V> span) {
    this.span = span;
  }

  @Override
  public int size() {
    return span.size();
  }

  @Override
  public boolean isEmpty() {
    return span.isEmpty();
  }

  @Override
  public void clear() {
    span.clear();
  }

  @Override
  public Iterator<V> iterator() {
    Iterator<V> own = span.ownIterator(0, span.store().size());
    return own != null ? own : span.iterator(span.store()::value);
  }

  @Override
  public Spliterator<V> spliterator() {
    return span.spliterator(this, span.store()::value, null, span::ownIterator);
  }

  @Override
  public void forEach(Consumer<? super V> action) {
    span.forEach(this, action);
  }

  @Override
  public boolean contains(@Nullable Object value) {
    return span.findValue(value) != NULL;
  }

  @Override
  public boolean remove(@Nullable Object value) {
    return span.store().discardIfPresent(span.findValue(value));
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return span.<V>removeAll(span.store()::value, unwanted::contains);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    Objects.requireNonNull(wanted);
    return span.<V>removeAll(span.store()::value, value -> !wanted.contains(value));
  }

  /** Returns heap copies even of nested containers, since an array must outlive later changes. */
  @Override
  public @Nullable Object[] toArray() {
    return span.<V>toList(span.store()::copyOfValue).toArray();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return Arrays.asList(toArray()).toArray(array);
  }

  @Override
  public String toString() {
    return Descriptions.of(span.store(), this);
  }
}
