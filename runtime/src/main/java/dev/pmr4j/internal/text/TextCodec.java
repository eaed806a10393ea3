package dev.pmr4j.internal.text;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.codec.Texts;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Site;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Nests a {@link StringStore}. */
public interface TextCodec extends ContainerCodec<CharSequence, StringStore> {

  @Override
  default Class<?> type() {
    return CharSequence.class;
  }

  @Override
  default StringStore open(Site site) {
    return new StringStore(this, site);
  }

  @Override
  default boolean seesBeyondEquals() {
    return true;
  }

  @Override
  default void fill(StringStore store, CharSequence source) {
    store.append(source, 0, source.length());
  }

  @Override
  default String snapshot(StringStore store) {
    return store.substring(0, store.size());
  }

  @Override
  default long payloadBytes(MemorySegment memory, long at) {
    return 2L * (int) memory.get(JAVA_LONG_UNALIGNED, at + 16);
  }

  @Override
  default long hash(@Nullable Object value, long seed, Scope scope) {
    return value instanceof CharSequence text ? Texts.hash(text, seed) : 0;
  }

  @Override
  default boolean matches(@Nullable Object value, StringStore store) {
    return value instanceof CharSequence text && store.contentEquals(text);
  }

  @Override
  default int compare(Object value, MemorySegment memory, long at, Scope scope) {
    return -borrow(memory, at, scope).compare((CharSequence) value);
  }
}
