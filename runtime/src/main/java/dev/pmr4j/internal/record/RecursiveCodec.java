package dev.pmr4j.internal.record;

import dev.pmr4j.internal.codec.Adoption;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Owner;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.element.ObjectCodec;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A component that leads back to its own record: a collection, or a {@link BoxedCodec box}. Its
 * size is known before its codec can be.
 */
public record RecursiveCodec<T>(
    Deferred<Codec<T>> target, long byteSize, Deferred<Boolean> leadsToObjects)
    implements Codec<T> {
  public RecursiveCodec(Deferred<Codec<T>> target, long byteSize) {
    this(target, byteSize, Deferred.by(() -> leadsToObjects(target.get())));
  }

  /**
   * A generic type may grow with each level, and so never be met again. So each record is opened
   * only once, and wherever else it appears, only its type arguments can add anything.
   */
  private static boolean leadsToObjects(Codec<?> start) {
    Set<Codec<?>> met = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<Class<?>> opened = new HashSet<>();
    Deque<Codec<?>> unvisited = new ArrayDeque<>(List.of(start));
    while (!unvisited.isEmpty()) {
      Codec<?> next = unvisited.remove();
      if (next instanceof ObjectCodec<?>) {
        return true;
      }
      if (!met.add(next)) {
        continue;
      }
      if (next instanceof RecordCodec<?> record && !opened.add(record.layoutKey())) {
        record.typeArguments().forEach(argument -> unvisited.add(Codec.of(argument)));
      } else {
        unvisited.addAll(next.parts());
      }
    }
    return false;
  }

  @Override
  public Class<?> type() {
    return target.get().type();
  }

  @Override
  public long byteAlignment() {
    return Long.BYTES;
  }

  @Override
  public void write(T value, MemorySegment memory, long at, Scope scope) {
    target.get().write(value, memory, at, scope);
  }

  @Override
  public void adopt(T value, MemorySegment memory, long at, Scope scope, Adoption adoption) {
    target.get().adopt(value, memory, at, scope, adoption);
  }

  @Override
  public T read(MemorySegment memory, long at, Scope scope) {
    return target.get().read(memory, at, scope);
  }

  @Override
  public T lend(Owner owner, MemorySegment memory, long at, Scope scope) {
    return target.get().lend(owner, memory, at, scope);
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    target.get().destroy(memory, at, scope, remains);
  }

  @Override
  public void forEachPart(MemorySegment memory, long at, Scope scope, Parts visitor) {
    visitor.slot(target.get(), memory, at, scope);
  }

  @Override
  public List<Codec<?>> parts() {
    return List.of(target.get());
  }

  @Override
  public boolean holdsObjects() {
    return leadsToObjects.get();
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    return target.get().hash(value, seed, scope);
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    return target.get().matches(value, memory, at, scope);
  }

  @Override
  public boolean owns() {
    return true;
  }

  @Override
  public boolean seesBeyondEquals() {
    return true;
  }

  @Override
  public boolean isAddressable() {
    return true;
  }

  @Override
  public boolean isRecursive() {
    return true;
  }
}
