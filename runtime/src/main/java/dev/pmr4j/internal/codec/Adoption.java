package dev.pmr4j.internal.codec;

import dev.pmr4j.internal.allocator.Policies;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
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

  /** Reads the value as it will be stored, with the parts that have yet to change hands. */
  public <T extends @Nullable Object> T preview(Supplier<T> read) {
    parts.forEach(part -> part.takeover.show());
    try {
      return read.get();
    } finally {
      parts.forEach(part -> part.takeover.hide());
    }
  }

  /** Holds a failure back, so that the parts after the failed one are still claimed. */
  public void defer(RuntimeException newFailure) {
    if (failure == null) {
      failure = newFailure;
    }
  }

  /** Throws the first failure that was held back. */
  public void throwDeferred() {
    if (failure != null) {
      throw failure;
    }
  }

  /** Transfers every part, and leaves what remains of the sources to be closed. */
  public void commit(Remains remains) {
    for (Part part : parts) {
      remains.reprieve(part.source);
      part.takeover.show();
      part.takeover.end(true);
      if (!part.keptAsIs) {
        remains.later(part.closer);
      }
    }
  }

  /** Gives up, and closes the parts if nobody else will. */
  public void abort(Remains remains, boolean closing) {
    for (Part part : parts) {
      part.takeover.end(false);
      if (closing) {
        remains.later(part.closer);
      }
    }
  }

  /** How a part gets into its slot. No step can fail. */
  public interface Takeover {
    Takeover NONE = new Takeover() {};

    /** Puts the part into its slot, while its source still has it too. */
    default void show() {}

    /** Leaves the slot with nothing to destroy. */
    default void hide() {}

    /** Lets go of the source, which has lost the part if it was taken. */
    default void end(boolean taken) {}
  }

  /** A claimed object. Unless told otherwise it has been copied, and is closed on commit. */
  public static final class Part {
    private final Object source;
    private final AutoCloseable closer;
    private Takeover takeover = Takeover.NONE;
    private boolean keptAsIs;

    private Part(Object source, AutoCloseable closer) {
      this.source = source;
      this.closer = closer;
    }

    /** Takes the object itself on commit, or else only its contents before it is closed. */
    public void take(Takeover how, boolean asItIs) {
      takeover = how;
      keptAsIs = asItIs;
    }
  }
}
