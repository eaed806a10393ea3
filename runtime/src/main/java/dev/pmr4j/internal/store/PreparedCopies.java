package dev.pmr4j.internal.store;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.allocator.Cleanups;
import dev.pmr4j.internal.allocator.Nesting;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.allocator.Scope;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.NullableCodec;
import dev.pmr4j.internal.codec.ObjectCodec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Copies a container that lies deep in a chain of objects. Reaching each object's constructor
 * through its container's insertion takes about 3 KB of stack for each level. So the objects are
 * copied first, from a plain loop, and the insertion that follows finds those copies waiting.
 */
final class PreparedCopies implements Nesting.Prepared, AutoCloseable {
  private final List<Job<?>> jobs = new ArrayList<>();
  private final IdentityHashMap<Object, Job<?>> byOriginal = new IdentityHashMap<>();

  private static final class Job<T> implements AutoCloseable {
    final ObjectCodec<T> codec;
    final T original;
    final Allocator allocator;
    @Nullable T copy;

    @SuppressWarnings("unchecked") // The object came from a container of such elements.
    Job(ObjectCodec<T> codec, Object original, Allocator allocator) {
      this.codec = codec;
      this.original = (T) original;
      this.allocator = allocator;
    }

    void run() {
      copy = codec.copy(original, allocator);
    }

    @Override
    public void close() {
      if (copy != null) {
        codec.dispose(copy);
      }
    }
  }

  private PreparedCopies() {}

  /** Does what {@link ContainerCodec#build} does. */
  static <V, S extends Store> S build(ContainerCodec<V, S> codec, V source, Site site) {
    try (var copies = new PreparedCopies()) {
      copies.findInContainer(codec, source, site.scope());
      for (Job<?> job : copies.jobs) {
        job.run();
      }
      return Nesting.using(copies, () -> codec.build(source, site));
    }
  }

  private void findInContainer(ContainerCodec<?, ?> codec, Object container, Scope scope) {
    switch (codec.open(Site.aside(scope))) {
      case ListStore<?> list -> findIn(list.element(), (Collection<?>) container, scope);
      case LinkedStore<?> list -> findIn(list.element(), (Collection<?>) container, scope);
      case RingStore<?> ring -> findIn(ring.element(), (Collection<?>) container, scope);
      case MapStore<?, ?> table when container instanceof Map<?, ?> map -> {
        findIn(table.keys(), map.keySet(), scope);
        findIn(table.values(), map.values(), scope);
      }
      case MapStore<?, ?> set -> findIn(set.keys(), (Collection<?>) container, scope);
      default -> {}
    }
  }

  private void findIn(Codec<?> codec, Collection<?> elements, Scope owner) {
    Codec<?> present = codec instanceof NullableCodec<?> nullable ? nullable.stored() : codec;
    if (!(present instanceof ObjectCodec<?> || present instanceof ContainerCodec<?, ?>)) {
      return;
    }
    for (Object element : elements) {
      if (element != null && present instanceof ObjectCodec<?> objects) {
        Job<?> job = new Job<>(objects, element, owner.inner().allocator());
        jobs.add(job);
        byOriginal.put(element, job);
      } else if (element != null) {
        findInContainer((ContainerCodec<?, ?>) present, element, owner.inner());
      }
    }
  }

  @Override
  public @Nullable Object take(Object original, Allocator allocator) {
    Job<?> job = byOriginal.remove(original);
    if (job == null) {
      return null;
    }
    if (!Policies.equal(job.allocator, allocator)) {
      Nesting.mispredicted(); // A construct hook chose another allocator.
      return null;
    }
    Object copy = job.copy;
    job.copy = null;
    return copy;
  }

  /** Closes the copies that nobody took. */
  @Override
  public void close() {
    Cleanups.closeAll(jobs);
  }
}
