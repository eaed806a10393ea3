package dev.pmr4j.internal.element;

import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Referents;
import dev.pmr4j.internal.memory.Cleanups;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The user code that destroying elements has made due: {@code close()} methods and destroy hooks.
 * It is collected while memory is freed and run afterwards, so whatever it does or throws, it finds
 * the container consistent and cannot cause a leak.
 */
public final class Aftermath implements Remains {

  /** For the parts of an element that is destroyed late: the graves of its container. */
  private final @Nullable Graves buriedIn;

  private List<AutoCloseable> due = List.of();
  private List<AutoCloseable> retired = List.of();
  private List<AutoCloseable> handedOver = List.of();
  private Fate fate = Fate.CLOSE;
  private @Nullable Graves graves;

  public Aftermath() {
    this(null);
  }

  Aftermath(@Nullable Graves buriedIn) {
    this.buriedIn = buriedIn;
  }

  /** Sets the fate of the objects that follow. */
  public Aftermath with(Fate newFate) {
    fate = newFate;
    return this;
  }

  @Override
  public void object(Object object, AutoCloseable closer) {
    if (buriedIn != null && buriedIn.spares(object)) {
      return;
    }
    var orphan = new Orphan(object, closer);
    if (fate == Fate.CLOSE) {
      later(orphan);
    } else if (buriedIn != null) {
      buriedIn.release(orphan, fate);
    } else if (fate == Fate.RETIRE) {
      retired = append(retired, orphan);
    } else {
      handedOver = append(handedOver, orphan);
    }
  }

  @Override
  public void bury(Codec<?> codec, MemorySegment memory, long at, Scope owner) {
    if (graves == null) {
      graves = new Graves(this, buriedIn);
      later(graves);
    }
    graves.add(codec, memory, at, owner, fate);
  }

  @Override
  public void later(AutoCloseable closer) {
    due = append(due, closer);
  }

  @Override
  public void reprieve(Object object) {
    if (!due.isEmpty()) {
      due.removeIf(next -> next instanceof Orphan orphan && Policies.same(orphan.object, object));
    }
    if (graves != null) {
      graves.spare(object);
    }
  }

  /** Retires again the objects that are due, before the modification that would close them. */
  public void postpone() {
    retired = due;
    due = List.of();
  }

  /** Runs what is due. Retired objects become due in turn. */
  public void finish() {
    if (due.isEmpty() && retired.isEmpty() && handedOver.isEmpty()) {
      return;
    }
    List<AutoCloseable> closers = due;
    List<AutoCloseable> undelivered = new ArrayList<>(handedOver);
    Graves buried = graves;
    due = retired;
    retired = List.of();
    handedOver = List.of();
    graves = null;
    try {
      Referents.close(closers);
    } catch (Throwable failure) {
      if (buried != null) {
        undelivered.addAll(buried.handedOver);
      }
      Cleanups.closeAfter(failure, () -> Referents.close(undelivered));
      throw failure;
    }
  }

  private static List<AutoCloseable> append(List<AutoCloseable> list, AutoCloseable closer) {
    List<AutoCloseable> growable = list.isEmpty() ? new ArrayList<>() : list;
    growable.add(closer);
    return growable;
  }

  private record Orphan(Object object, AutoCloseable closer) implements AutoCloseable {
    @Override
    public void close() {
      Cleanups.close(closer);
    }
  }
}
