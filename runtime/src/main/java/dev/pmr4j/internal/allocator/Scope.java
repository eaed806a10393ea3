package dev.pmr4j.internal.allocator;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import dev.pmr4j.resource.MemoryResource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An allocator at a known depth of nesting, with everything that hot paths need looked up once. It
 * is an {@code Allocator} so that generated code can pass it along without naming it.
 *
 * <p>Lazy fields are filled in racily, which is safe because the values are immutable.
 */
public final class Scope implements Allocator {
  /** How deep values may nest. It keeps every recursion well inside a default thread stack. */
  public static final int MAX_DEPTH = 512;

  private final Allocator allocator;
  private final Space space;
  private final int depth;
  private final boolean custom;
  private final @Nullable Adoption adoption;
  private final @Nullable Traversal traversal;
  private @Nullable Scope inner;
  private @Nullable List<Space> otherSpaces;

  private Scope(
      Allocator allocator, int depth, @Nullable Adoption adoption, @Nullable Traversal traversal) {
    this.allocator = allocator;
    this.space = Spaces.of(Objects.requireNonNull(allocator.resource(), "resource()"));
    this.depth = depth;
    this.custom = BuiltInAllocator.isCustom(allocator);
    this.adoption = adoption;
    this.traversal = traversal;
  }

  /** Returns the outermost scope of an allocator. */
  public static Scope of(Allocator allocator) {
    return Objects.requireNonNull(allocator, "allocator") instanceof PolymorphicAllocator
        ? of(allocator.resource())
        : new Scope(allocator, 0, null, null);
  }

  /** Returns the outermost scope of a resource's polymorphic allocator. */
  public static Scope of(MemoryResource resource) {
    Space space = Spaces.of(Objects.requireNonNull(resource, "resource"));
    if (space.attachment() instanceof Scope cached) {
      return cached;
    }
    Scope scope = new Scope(new PolymorphicAllocator(resource), 0, null, null);
    space.attach(scope);
    return scope;
  }

  /** Returns the exception for a value that nests too deeply. */
  public static IllegalArgumentException tooDeep() {
    return new IllegalArgumentException(
        "The value is cyclic, or nests more than the limit of " + MAX_DEPTH + " levels");
  }

  /** Returns the allocator as users see it. */
  public Allocator allocator() {
    return allocator;
  }

  @Override
  public MemoryResource resource() {
    return allocator.resource();
  }

  public Space space() {
    return space;
  }

  public int depth() {
    return depth;
  }

  /** Returns whether the allocator is a user's, whose hooks must be called. */
  public boolean isCustom() {
    return custom;
  }

  /** Returns the scope of elements, and throws past the nesting limit. */
  @Override
  public Scope inner() {
    Scope scope = inner;
    return scope != null ? scope : createInner();
  }

  private Scope createInner() {
    if (depth >= MAX_DEPTH) {
      throw tooDeep();
    }
    Scope scope = new Scope(Policies.pinned(allocator.inner()), depth + 1, null, traversal);
    inner = scope;
    return scope;
  }

  /** Returns the spaces of deeper levels that are not this level's. */
  public List<Space> otherSpaces() {
    List<Space> spaces = otherSpaces;
    if (spaces == null) {
      spaces = findOtherSpaces();
      otherSpaces = spaces;
    }
    return spaces;
  }

  private List<Space> findOtherSpaces() {
    List<Space> found = new ArrayList<>();
    Allocator level = allocator;
    for (int i = 0; i < MAX_DEPTH && !Policies.same(level.inner(), level); i++) {
      level = level.inner();
      Space other = Spaces.of(level.resource());
      if (!other.equals(space) && !found.contains(other)) {
        found.add(other);
      }
    }
    return List.copyOf(found);
  }

  /** Returns the operation on a very deep value that this scope belongs to, if any. */
  public @Nullable Traversal traversal() {
    return traversal;
  }

  /** Returns this scope, and those inside it, for another traversal or for none. */
  public Scope within(@Nullable Traversal newTraversal) {
    return Objects.equals(traversal, newTraversal)
        ? this
        : new Scope(allocator, depth, adoption, newTraversal);
  }

  /** Returns the adoption under way, if values written in this scope are to be taken over. */
  public @Nullable Adoption adoption() {
    return adoption;
  }

  /** Returns this scope for an adoption, or for plain copying. Inner scopes always copy. */
  public Scope adopting(@Nullable Adoption newAdoption) {
    if (Objects.equals(adoption, newAdoption)) {
      return this;
    }
    Scope scope = new Scope(allocator, depth, newAdoption, traversal);
    scope.inner = inner;
    return scope;
  }
}
