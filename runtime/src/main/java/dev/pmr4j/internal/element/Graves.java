package dev.pmr4j.internal.element;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Level;
import dev.pmr4j.internal.deep.Walk;
import dev.pmr4j.internal.memory.Failures;
import dev.pmr4j.resource.Resources;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Elements that have left their container and have yet to meet a destroy hook. The hook needs a
 * heap copy, and making one runs user code, which must not find the container half changed. So the
 * slots wait here, in {@code system()} memory, and are copied and destroyed one at a time.
 *
 * <pre>
 * page:  | kind: 4 | slot | kind: 4 | slot | ...
 * </pre>
 */
final class Graves implements AutoCloseable {
  private static final long FIRST_PAGE = 256;
  private static final long MAX_PAGE = 1 << 20;

  private record Kind(Codec<?> codec, Scope owner, Fate fate) {}

  private static final class Page {
    final MemorySegment memory;
    long used;

    Page(long byteSize) {
      memory = Resources.system().allocate(byteSize);
    }
  }

  /** The objects that buried elements held, and that a removal returns. */
  final List<AutoCloseable> handedOver = new ArrayList<>(0);

  private final Aftermath remains;

  /** Those of the container, which are others than these for the parts of a buried element. */
  private final Graves outermost;

  /** The objects that were adopted again while the elements that held them lay here. */
  private final List<Object> spared = new ArrayList<>(0);

  private final List<Kind> kinds = new ArrayList<>(2);
  private final List<Page> pages = new ArrayList<>(1);

  Graves(Aftermath remains, @Nullable Graves outermost) {
    this.remains = remains;
    this.outermost = outermost == null ? this : outermost;
  }

  void add(Codec<?> codec, MemorySegment memory, long at, Scope owner, Fate fate) {
    Page page = pageWithRoom(Integer.BYTES + codec.byteSize());
    page.memory.set(JAVA_INT_UNALIGNED, page.used, numberOf(new Kind(codec, owner, fate)));
    MemorySegment.copy(memory, at, page.memory, page.used + Integer.BYTES, codec.byteSize());
    page.used += Integer.BYTES + codec.byteSize();
  }

  private Page pageWithRoom(long byteSize) {
    Page last = pages.isEmpty() ? null : pages.getLast();
    if (last == null || last.used + byteSize > last.memory.byteSize()) {
      long grown = last == null ? FIRST_PAGE : Math.min(4 * last.memory.byteSize(), MAX_PAGE);
      last = new Page(Math.max(grown, byteSize));
      pages.add(last);
    }
    return last;
  }

  private int numberOf(Kind kind) {
    int number = kinds.lastIndexOf(kind);
    if (number < 0) {
      number = kinds.size();
      kinds.add(kind);
    }
    return number;
  }

  void spare(Object object) {
    spared.add(object);
  }

  boolean spares(Object object) {
    return spared.stream().anyMatch(next -> Policies.same(next, object));
  }

  /** Takes an object that is not to be closed now. The container's remains are finishing. */
  void release(AutoCloseable orphan, Fate fate) {
    if (fate == Fate.RETIRE) {
      remains.later(orphan);
    } else {
      handedOver.add(orphan);
    }
  }

  @Override
  public void close() {
    var failures = new Failures();
    for (Page page : pages) {
      for (long at = 0; at < page.used; ) {
        Kind kind = kinds.get(page.memory.get(JAVA_INT_UNALIGNED, at));
        destroy(kind.codec, kind, page.memory, at + Integer.BYTES, failures);
        at += Integer.BYTES + kind.codec.byteSize();
      }
      Resources.system().deallocate(page.memory, 1);
    }
    failures.throwFirst();
  }

  /** An element that cannot be read is freed all the same, and its hook is left out. */
  private <T extends @Nullable Object> void destroy(
      Codec<T> codec, Kind kind, MemorySegment memory, long at, Failures failures) {
    Scope owner = kind.owner;
    List<T> copy = new ArrayList<>(1);
    if (owner.tenure().isAlive() && Walk.isHuge(codec, memory, at, owner.inner())) {
      @SuppressWarnings("unchecked") // It is the codec of the values other than null.
      T view = (T) ((Level<?>) codec.present()).peek(memory, at, owner.inner());
      failures.run(() -> owner.allocator().destroy(codec, view));
      owner.tenure().changed();
    } else if (owner.tenure().isAlive()) {
      failures.run(() -> copy.add(codec.read(memory, at, owner.inner())));
    }
    if (owner.tenure().isAlive()) {
      Aftermath parts = new Aftermath(outermost).with(kind.fate);
      failures.run(() -> codec.destroy(memory, at, owner.inner(), parts));
      copy.forEach(element -> parts.later(() -> owner.allocator().destroy(codec, element)));
      failures.run(owner.tenure()::throwFreeFailure);
      failures.run(parts::finish);
    }
  }
}
