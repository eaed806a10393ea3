package dev.pmr4j;

import dev.pmr4j.internal.allocator.Allocators;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.Resources;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Says where an object's storage comes from, and where that of its elements does.
 *
 * <p>An allocator is a small immutable value that any threads may share. It does not own its
 * resource, and is useful for as long as that resource is open. An implementation needs only {@link
 * #resource()}: the other methods are the defaults of C++'s {@code allocator_traits}.
 */
public interface Allocator {
  /**
   * Returns the polymorphic allocator. Elements get the same allocator, and it never propagates.
   *
   * @param resource the source of all memory
   * @return an allocator that equals any other on the same resource
   */
  static Allocator of(MemoryResource resource) {
    return Allocators.of(resource);
  }

  /** {@return the polymorphic allocator on the resource that is the default at this moment} */
  static Allocator ofDefault() {
    return of(Resources.getDefault());
  }

  /**
   * Returns the scoped adaptor, which has one allocator for each level of nesting. A propagation
   * flag on any level moves all levels together.
   *
   * @param outer the allocator of a container's own storage
   * @param inner those of its elements, their elements and so on; the last serves all deeper levels
   * @return the adaptor
   */
  static Allocator scoped(Allocator outer, Allocator... inner) {
    return Allocators.scoped(outer, inner);
  }

  /** {@return the resource that this allocator draws on, which never changes} */
  MemoryResource resource();

  /** {@return the allocator of this level alone} */
  default Allocator outer() {
    return this;
  }

  /** {@return the allocator that elements get} */
  default Allocator inner() {
    return this;
  }

  /** {@return when this allocator follows its container's contents} */
  default Propagation propagation() {
    return Propagation.ON_COPY_CONSTRUCTION;
  }

  /**
   * Sets the policy of every level.
   *
   * @param propagation the new policy
   * @return an allocator that differs from this one only in its policy
   */
  default Allocator with(Propagation propagation) {
    return Allocators.with(this, propagation);
  }

  /** {@return the allocator of a copy that is given none: this one, or else the default} */
  default Allocator selectOnCopy() {
    return propagation().onCopyConstruction() ? this : ofDefault();
  }

  /**
   * Compares as containers do, which an override cannot change.
   *
   * @param other any allocator
   * @return whether both have the same resource at every level
   */
  default boolean isEqual(Allocator other) {
    return Allocators.equal(this, other);
  }

  /** {@return whether all instances of this class are known to be {@linkplain #isEqual equal}} */
  default boolean isAlwaysEqual() {
    return false;
  }

  /**
   * Bounds a request. Containers refuse to hold more elements than this.
   *
   * @param traits the element type
   * @return the largest count of such elements that may be asked for
   */
  default long maxSize(TypeTraits<?> traits) {
    return Long.MAX_VALUE / traits.byteSize();
  }

  /**
   * Allocates uninitialized room for elements.
   *
   * @param traits the element type
   * @param count the number of elements
   * @return a block for {@link #deallocate}
   * @throws IllegalArgumentException if the count is negative or its size in bytes overflows
   * @throws AllocationException if the count is above {@link #maxSize} or the resource refuses
   */
  default MemorySegment allocate(TypeTraits<?> traits, long count) {
    if (count < 0 || count > Long.MAX_VALUE / traits.byteSize()) {
      throw new IllegalArgumentException(
          "Cannot allocate " + count + " elements of " + traits.byteSize() + " bytes");
    }
    Allocators.checkCount(this, traits, count);
    return resource().allocate(count * traits.byteSize(), traits.byteAlignment());
  }

  /**
   * Allocates with a locality hint, which the default ignores.
   *
   * @param traits the element type
   * @param count the number of elements
   * @param near a block that the new one will be used with
   * @return a block for {@link #deallocate}
   */
  default MemorySegment allocate(TypeTraits<?> traits, long count, MemorySegment near) {
    return allocate(traits, count);
  }

  /**
   * Allocates room for at least some elements. The default gives exactly that many.
   *
   * @param traits the element type
   * @param count the least number of elements
   * @return a block for {@link #deallocate}, whose size tells how many fit
   */
  default MemorySegment allocateAtLeast(TypeTraits<?> traits, long count) {
    return allocate(traits, count);
  }

  /**
   * Frees a block.
   *
   * @param traits the element type that it was allocated for
   * @param block the block, whole
   */
  default void deallocate(TypeTraits<?> traits, MemorySegment block) {
    resource().deallocate(block, traits.byteAlignment());
  }

  /**
   * Called by a container for each element, key and value that it stores. An override must return
   * what the construction yields, or an equal value. For an adopted instance of an annotated class,
   * which exists already, the call comes after the insertion and cannot undo it.
   *
   * @param traits the element type
   * @param construction yields the element, given the inner allocator
   * @param <T> the element type
   * @param <X> what the construction throws
   * @return the element to store
   * @throws X if the construction does
   */
  default <T extends @Nullable Object, X extends Exception> T construct(
      TypeTraits<T> traits, Construction<? extends T, X> construction) throws X {
    return construction.construct(inner());
  }

  /**
   * Called by a container for each element, key and value that it destroys. The default closes an
   * instance of an annotated class. A flat element has been freed already, and arrives as a copy.
   * Only a nested container too large for the heap arrives as a read-only view, for this call. An
   * object that a removal hands to the caller comes here only through {@link #deleteObject}.
   *
   * @param traits the element type
   * @param element the element
   * @param <T> the element type
   */
  default <T extends @Nullable Object> void destroy(TypeTraits<T> traits, T element) {
    Codec.of(traits).dispose(element);
  }

  /**
   * Creates one instance of an annotated class outside any container, as if it were an element. For
   * one flat value, use a {@code PmrBox}.
   *
   * @param traits the class's traits
   * @param construction the constructor call
   * @param <T> the class
   * @param <X> what the constructor throws
   * @return the object, for {@link #deleteObject}
   * @throws X if the constructor does
   */
  default <T, X extends Exception> T newObject(
      TypeTraits<T> traits, Construction<? extends T, X> construction) throws X {
    return construct(traits, construction);
  }

  /**
   * Destroys an object that came from {@link #newObject}.
   *
   * @param traits the class's traits
   * @param object the object
   * @param <T> the class
   */
  default <T> void deleteObject(TypeTraits<T> traits, T object) {
    destroy(traits, object);
  }
}
