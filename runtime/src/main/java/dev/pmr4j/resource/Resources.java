package dev.pmr4j.resource;

import java.lang.foreign.SegmentAllocator;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The resources that last as long as the process, and the default resource. Every method is
 * thread-safe.
 */
public final class Resources {
  private static final MemoryResource SYSTEM = new SystemResource();
  private static final MemoryResource NULL = new NullResource();
  private static final AtomicReference<MemoryResource> PROCESS_DEFAULT =
      new AtomicReference<>(SYSTEM);
  private static final ScopedValue<MemoryResource> SCOPED_DEFAULT = ScopedValue.newInstance();

  private Resources() {}

  /**
   * Returns the general-purpose resource, which is the first default. It is thread-safe, reuses
   * freed blocks, and gives memory back to the operating system after a peak. A block lives until
   * it is deallocated: the garbage collector never frees one.
   *
   * @return the same resource on every call
   */
  public static MemoryResource system() {
    return SYSTEM;
  }

  /**
   * Returns a resource that refuses every request. As an upstream, it confines a {@link
   * MonotonicResource} to its buffer. As the default, it exposes code that drops its allocator.
   *
   * @return the same resource on every call
   */
  public static MemoryResource nullResource() {
    return NULL;
  }

  /**
   * Returns the resource for objects that are given none. They read it once, as they are created.
   *
   * @return the resource of the innermost {@link #withDefault} call, or else the process default
   */
  public static MemoryResource getDefault() {
    return SCOPED_DEFAULT.orElse(PROCESS_DEFAULT.get());
  }

  /**
   * Sets the process default. Objects that already exist keep their resource.
   *
   * @param resource a resource that every thread of the process may use, or null for {@link
   *     #system}
   * @return the previous process default
   */
  public static MemoryResource setDefault(@Nullable MemoryResource resource) {
    return PROCESS_DEFAULT.getAndSet(resource == null ? SYSTEM : resource);
  }

  /**
   * Runs an action with another default. Like any {@link ScopedValue}, it applies to the calling
   * thread and to the subtasks that it forks in a structured task scope.
   *
   * @param resource the default while the action runs
   * @param action the code to run
   */
  public static void withDefault(MemoryResource resource, Runnable action) {
    ScopedValue.where(SCOPED_DEFAULT, Objects.requireNonNull(resource, "resource")).run(action);
  }

  /**
   * Presents a JDK arena, or any other allocator whose blocks never overlap, as a resource. Blocks
   * have the allocator's lifetime and threading rules, and deallocating one does nothing. Each
   * costs a call and a heap object, so put a {@link MonotonicResource} or a pool in front when
   * there are many.
   *
   * @param allocator the allocator, which must not be a {@linkplain
   *     SegmentAllocator#prefixAllocator prefix allocator}
   * @return the argument if it is a resource, and otherwise a new resource
   */
  public static MemoryResource adapt(SegmentAllocator allocator) {
    return Objects.requireNonNull(allocator, "allocator") instanceof MemoryResource resource
        ? resource
        : new AdaptedResource(allocator);
  }
}
