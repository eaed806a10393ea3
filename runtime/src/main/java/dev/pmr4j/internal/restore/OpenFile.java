package dev.pmr4j.internal.restore;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.format.Catalog;
import dev.pmr4j.internal.format.Flaw;
import dev.pmr4j.internal.format.Preamble;
import dev.pmr4j.internal.format.TraitsSchema;
import dev.pmr4j.internal.memory.FileMemory;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import dev.pmr4j.internal.store.Residents;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.MemoryResource;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The hidden side of {@code Snapshot}: a mapped file, and the values that were asked of it. */
public final class OpenFile implements AutoCloseable {
  /** How a file is to be opened. */
  public record Mode(boolean verifies, boolean writable, boolean dropsRemoved) {}

  private record Request(String name, Codec<?> codec) {}

  private final Mode mode;
  private final Catalog catalog;
  private final Arena mapping;
  private final MemorySegment file;
  private final FileMemory memory;
  private final Scope scope;

  private final ReentrantLock lock = new ReentrantLock();

  private final Map<Request, PmrBox<?>> boxes = new HashMap<>();
  private final Set<String> asked = new HashSet<>();
  private final Set<String> converted = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;

  @SuppressWarnings("MustBeClosedChecker") // This owns the arena, and closes it.
  public OpenFile(Path path, Mode mode, MemoryResource upstream) throws IOException {
    this.mode = mode;
    mapping = Arena.ofShared();
    try (FileChannel channel = open(path, mode)) {
      Preamble preamble = Preamble.read(channel);
      catalog = preamble.readCatalog(channel);
      if (mode.verifies) {
        preamble.verifyValues(channel);
      }
      file = map(path, channel, preamble);
      memory = Spaces.overFile("Snapshot[" + path + "]", file, upstream);
    } catch (Throwable failure) {
      mapping.close();
      throw failure;
    }
    scope = Scope.of(Allocator.of((MemoryResource) memory));
  }

  private static FileChannel open(Path path, Mode mode) throws IOException {
    if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
      throw new Flaw(Flaw.Sort.FOREIGN, "is not a pmr4j snapshot, nor a regular file");
    }
    try {
      return mode.writable ? FileChannel.open(path, READ, WRITE) : FileChannel.open(path, READ);
    } catch (FileSystemException failure) {
      if (!mode.writable || !Files.isReadable(path)) {
        throw failure;
      }
      var explained =
          new AccessDeniedException(
              path.toString(),
              null,
              "WRITABLE never changes the file, but the JDK maps it that way only with permission"
                  + " to write it");
      explained.initCause(failure);
      throw explained;
    }
  }

  private MemorySegment map(Path path, FileChannel channel, Preamble preamble) throws IOException {
    // The JDK would lengthen a file that was cut meanwhile, or refuse it without saying why.
    preamble.checkSize(channel.size());
    try {
      return channel.map(
          mode.writable ? FileChannel.MapMode.PRIVATE : FileChannel.MapMode.READ_ONLY,
          0,
          preamble.catalogAt(),
          mapping);
    } catch (IOException failure) {
      if (mode.writable && failure.getCause() instanceof OutOfMemoryError) {
        throw new IOException(
            path
                + " cannot be opened WRITABLE: the system maps that way only what would fit in its"
                + " memory and swap",
            failure);
      }
      if (channel.isOpen()) {
        preamble.checkSize(channel.size());
      }
      throw failure;
    }
  }

  public Catalog catalog() {
    if (closed) {
      throw new IllegalStateException(memory + " is closed");
    }
    return catalog;
  }

  public boolean wasConverted(String name) {
    return catalog().entries().containsKey(name) && converted.contains(name);
  }

  /** Returns the box of a name that the file has. Equal traits get the same one. */
  @SuppressWarnings("unchecked") // The box was made with equal traits.
  public <T extends @Nullable Object> PmrBox<T> box(String name, Codec<T> codec) {
    lock.lock();
    try {
      Catalog.Entry entry = Objects.requireNonNull(catalog().entries().get(name));
      scope.tenure().checkAlive();
      var request = new Request(name, codec);
      PmrBox<T> box = (PmrBox<T>) boxes.get(request);
      if (box == null) {
        box = restore(name, entry, codec);
        boxes.put(request, box);
        asked.add(name);
      }
      return box;
    } finally {
      lock.unlock();
    }
  }

  private <T extends @Nullable Object> PmrBox<T> restore(
      String name, Catalog.Entry entry, Codec<T> codec) {
    if (mode.writable && asked.contains(name)) {
      throw Flaw.mismatch(
          name, "it is already open for writing with other traits. Pass the same traits each time");
    }
    var traits = new TraitsSchema();
    int type;
    try {
      type = traits.add(codec);
    } catch (IllegalArgumentException unfit) {
      throw Flaw.mismatch(name, String.valueOf(unfit.getMessage()));
    }
    Plan plan = new Planner(catalog, traits, mode.dropsRemoved).plan(name, entry.type(), type);
    var box = new PmrBox<>(codec, scope.allocator());
    Store store = Stores.of(box);
    Residents.prepare(store, mode.writable);
    if (entry.slot() != Space.NULL) {
      Residents.moveIn(store, adapt(name, plan, traits, entry.slot(), store.scope().inner()));
    }
    return box;
  }

  /** Returns where the value is in the layout of the traits, which may be where it was. */
  private long adapt(String name, Plan plan, TraitsSchema traits, long slot, Scope ofValue) {
    try {
      if (!plan.differs && new KeyCheck(values(), traits).passes(plan, slot, ofValue)) {
        return slot;
      }
      long block = new Converter(values(), traits).convert(plan, slot, ofValue);
      converted.add(name);
      return block;
    } catch (Flaw | AllocationException failure) {
      throw failure;
    } catch (RuntimeException failure) {
      scope.tenure().checkAlive();
      throw new Flaw(
          Flaw.Sort.MISMATCH,
          "has something in " + name + " that the traits cannot read or place: " + failure,
          failure);
    }
  }

  private Values values() {
    return new Values(file, catalog.schema());
  }

  @Override
  public void close() {
    lock.lock();
    try {
      closed = true;
      boxes.clear();
      try {
        memory.close();
      } finally {
        if (mapping.scope().isAlive()) {
          mapping.close();
        }
      }
    } finally {
      lock.unlock();
    }
  }
}
