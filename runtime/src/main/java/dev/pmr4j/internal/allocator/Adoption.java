package dev.pmr4j.internal.allocator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts of one value that a container is about to take over. Nothing changes hands until {@link
 * #commit}, which cannot fail, so a failed insertion leaves the argument as it was.
 */
public final class Adoption {
  private final boolean emplacing;
  private final List<Part> parts = new ArrayList<>(2);
  private @Nullable RuntimeException failure;

  /** Starts an adoption. When emplacing, nobody else owns the parts, even after a failure. */
  public Adoption(boolean emplacing) {
    this.emplacing = emplacing;
  }

  public boolean isEmplacing() {
    return emplacing;
  }

  /** Claims an object, or returns null if it appears twice and this use must be a copy. */
  public @Nullable Part claim(Object source, AutoCloseable closer) {
    for (Part part : parts) {
      if (Policies.same(part.source, source)) {
        return null;
      }
    }
    Part part = new Part(source, closer);
    parts.add(part);
    return part;
  }

  /** Returns whether some object will be stored itself, rather than a copy. */
  public boolean keepsAnObject() {
    return parts.stream().anyMatch(part -> part.keptAsIs);
  }

  /** Holds a failure back, so that the parts after the failed one are still claimed. */
  public void defer(RuntimeException newFailure) {
    if (failure == null) {
      failure = newFailure;
    }
  }

  /** Returns the first failure that was held back. */
  public @Nullable RuntimeException failure() {
    return failure;
  }

  /** Transfers every part, and leaves what remains of the sources to be closed. */
  public void commit(Remains remains) {
    for (Part part : parts) {
      remains.reprieve(part.source);
      if (part.transfer != null) {
        part.transfer.run();
      }
      if (!part.keptAsIs) {
        remains.later(part.closer);
      }
    }
  }

  /** Gives up, closing the parts if they have no other owner. */
  public void abort(Remains remains) {
    if (emplacing) {
      parts.forEach(part -> remains.later(part.closer));
    }
  }

  /** A claimed object. Unless told otherwise it has been copied, and is closed on commit. */
  public static final class Part {
    private final Object source;
    private final AutoCloseable closer;
    private @Nullable Runnable transfer;
    private boolean keptAsIs;

    private Part(Object source, AutoCloseable closer) {
      this.source = source;
      this.closer = closer;
    }

    /** Moves the object's contents on commit, before it is closed. */
    public void empty(Runnable move) {
      transfer = move;
    }

    /** Stores the object itself on commit. */
    public void keep(Runnable store) {
      transfer = store;
      keptAsIs = true;
    }
  }
}
