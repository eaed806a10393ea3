package dev.pmr4j.snapshot;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.format.Flaw;
import dev.pmr4j.internal.format.SchemaText;
import dev.pmr4j.internal.restore.OpenFile;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.SequencedSet;
import org.jspecify.annotations.Nullable;

/**
 * An open file of named values. The file has the layout of the containers themselves, so it is
 * mapped and not loaded, and all the processes that open it share one copy.
 *
 * {@snippet :
 * var traits = PmrHashMap.traits(TypeTraits.STRING, OrderTraits.INSTANCE);
 * try (var out = Snapshot.create(path)) {
 *   out.put("orders", traits, orders);
 *   out.commit();
 * }
 * try (var snapshot = Snapshot.open(path)) {
 *   Map<String, Order> saved = snapshot.get("orders", traits);
 * }
 * }
 *
 * <p><b>Lifetime.</b> Views, references and cursors throw {@link IllegalStateException} after
 * {@link #close}. Copies outlive it.
 *
 * <p><b>Threads.</b> Any number may read. In a {@linkplain Option#WRITABLE writable} snapshot, each
 * named value follows the rules of a container.
 *
 * <p><b>Trust.</b> Checksums guard against accidents. Of values that are forged, or damaged and not
 * verified, only this holds: the JVM survives, and no pointer leads outside the snapshot's memory.
 * If someone cuts the file while it is open, a read may throw {@link InternalError}.
 */
public final class Snapshot implements AutoCloseable {
  /** A way to open a snapshot. */
  public enum Option {
    /** Checks only the header and the schema, which takes the same time for any size of file. */
    UNVERIFIED,

    /**
     * Lets the values be changed. Changes are private to this snapshot until they are put into a
     * new one. It needs permission to write the file, and on Linux room for it in memory and swap.
     */
    WRITABLE,

    /** Skips the components that a record no longer has, which are otherwise refused. */
    DROP_REMOVED
  }

  private static final int MOST_NAMES_IN_MESSAGE = 20;

  private final Path path;
  private final OpenFile file;

  private Snapshot(Path path, OpenFile file) {
    this.path = path;
    this.file = file;
  }

  /**
   * Starts a new snapshot, and deletes what killed writers have left in its directory.
   *
   * @param path where it will be once it is committed. A file there stays until then
   * @return its writer
   * @throws IOException if no file can be made in that directory
   */
  public static SnapshotWriter create(Path path) throws IOException {
    return new SnapshotWriter(path);
  }

  /**
   * Opens a snapshot. What it converts or is given takes memory from {@link Resources#system}.
   *
   * @param path the file
   * @param options how to open it. With none, it is read-only, and all of it is verified
   * @return the snapshot
   * @throws SnapshotException if the file is foreign, of a newer format, cut or damaged
   * @throws IOException if it cannot be read or mapped
   */
  public static Snapshot open(Path path, Option... options) throws IOException {
    return open(path, Resources.system(), options);
  }

  /**
   * Opens a snapshot, with a resource for what it converts or is given.
   *
   * @param path the file
   * @param resource where new blocks come from. They all go back to it when the snapshot closes
   * @param options how to open it. With none, it is read-only, and all of it is verified
   * @return the snapshot
   * @throws SnapshotException if the file is foreign, of a newer format, cut or damaged
   * @throws IOException if it cannot be read or mapped
   */
  public static Snapshot open(Path path, MemoryResource resource, Option... options)
      throws IOException {
    Objects.requireNonNull(resource, "resource");
    List<Option> chosen = List.of(options);
    var mode =
        new OpenFile.Mode(
            !chosen.contains(Option.UNVERIFIED),
            chosen.contains(Option.WRITABLE),
            chosen.contains(Option.DROP_REMOVED));
    try {
      return new Snapshot(path, new OpenFile(path, mode, resource));
    } catch (Flaw flaw) {
      throw new SnapshotException(path, flaw);
    }
  }

  /**
   * Returns a value as a container's {@code get} does: a live view of a container, and a heap copy
   * of anything else. If the traits lay it out as the file does, nothing is copied. Otherwise the
   * first call {@linkplain #wasConverted converts} it.
   *
   * @param name what it was saved under
   * @param traits those that it was saved with, or a later version of them
   * @param <T> its type
   * @return the value
   * @throws SnapshotException if there is no such name, or the traits do not fit
   * @throws NoSuchElementException if it is the content of an empty box
   */
  public <T extends @Nullable Object> T get(String name, TypeTraits<T> traits)
      throws SnapshotException {
    return box(name, traits).get();
  }

  /**
   * Returns the box that a value is in. A record's {@code ref(box)} reaches it in place, with the
   * containers in it as views. The box ends with the snapshot, and closing it does nothing.
   *
   * @param name what it was saved under
   * @param traits those that it was saved with, or a later version of them
   * @param <T> its type
   * @return the same box for each call with that name and equal traits
   * @throws SnapshotException if there is no such name, or the traits do not fit
   */
  public <T extends @Nullable Object> PmrBox<T> box(String name, TypeTraits<T> traits)
      throws SnapshotException {
    Codec<T> codec = Codec.of(traits);
    checkHas(name);
    try {
      return file.box(name, codec);
    } catch (Flaw flaw) {
      throw new SnapshotException(path, flaw);
    }
  }

  private void checkHas(String name) throws SnapshotException {
    if (!names().contains(Objects.requireNonNull(name, "name"))) {
      List<String> some =
          names().stream().limit(MOST_NAMES_IN_MESSAGE).map(SchemaText::printable).toList();
      throw new SnapshotException(
          SnapshotException.Reason.MISSING_NAME,
          "%s has no value named %s. Its names %s %s"
              .formatted(path, name, some.size() < names().size() ? "begin with" : "are", some),
          null);
    }
  }

  /**
   * Tells whether getting a value had to convert it, or to rebuild a table or a tree in it. Saving
   * it again spares the next start that work.
   *
   * @param name its name
   * @return false also if nobody has asked for it yet
   */
  public boolean wasConverted(String name) {
    return file.wasConverted(Objects.requireNonNull(name, "name"));
  }

  /** {@return the names of the values, in the order in which they were put} */
  public SequencedSet<String> names() {
    return Collections.unmodifiableSequencedSet(file.catalog().entries().sequencedKeySet());
  }

  /** {@return each value's name, type and size, and each type's parts} The wording may change. */
  public String describe() {
    return SchemaText.of(file.catalog());
  }

  /** Unmaps the file, and drops any changes. Closing again does nothing. */
  @Override
  public void close() {
    file.close();
  }

  @Override
  public String toString() {
    return "Snapshot[" + path + "]";
  }
}
