package dev.pmr4j.internal.save;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.format.Catalog;
import dev.pmr4j.internal.format.Checksums;
import dev.pmr4j.internal.format.Preamble;
import dev.pmr4j.internal.format.TraitsSchema;
import dev.pmr4j.internal.list.ListStore;
import dev.pmr4j.internal.memory.Cleanups;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ConcurrentModificationException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** The hidden side of {@code SnapshotWriter}. */
public final class Saver implements Closeable {
  private static final int ATTEMPTS = 8;

  private final Draft draft;
  private final Output output;
  private final TraitsSchema schema = new TraitsSchema();
  private final SequencedMap<String, Catalog.Entry> entries = new LinkedHashMap<>();

  /** Why nothing more can be put, if that is so. */
  private @Nullable String obstacle;

  private boolean closed;

  public Saver(Path path) throws IOException {
    draft = Draft.beside(path);
    output = new Output(draft.channel);
  }

  /**
   * Saves a value, or changes nothing.
   *
   * @param box a list of the value, or an empty one
   * @param boxed the store of that list, if it has one
   */
  public void put(String name, Codec<?> codec, List<?> box, @Nullable ListStore<?> boxed)
      throws IOException {
    checkReady();
    Catalog.checkName(name);
    if (entries.containsKey(name)) {
      throw new IllegalArgumentException("The snapshot already has a value named " + name);
    }
    int knownTypes = schema.types().size();
    long start = output.end();
    obstacle = "The writer cannot be used by code that one of its own puts is running";
    try {
      int type = schema.add(codec);
      long slot = copy(type, codec, box, boxed, start);
      output.flush();
      entries.put(name, new Catalog.Entry(type, slot, output.end() - start));
      obstacle = null;
    } catch (Throwable failure) {
      schema.forgetFrom(knownTypes);
      obstacle = "An earlier put failed and could not be undone: close this writer";
      Cleanups.closeAfter(
          failure,
          () -> {
            output.rewind(start);
            obstacle = null;
          });
      throw failure;
    }
  }

  private long copy(int type, Codec<?> codec, List<?> box, @Nullable ListStore<?> boxed, long start)
      throws IOException {
    int growths = 0;
    for (int attempt = 1; ; attempt++) {
      try (var copier = new Copier(schema, output, growths)) {
        return copier.copyBox(type, codec, box, boxed);
      } catch (Outrun outrun) {
        if (attempt == ATTEMPTS) {
          throw new ConcurrentModificationException(
              "A concurrent collection could not be saved in %s attempts. %s"
                  .formatted(ATTEMPTS, outrun.getMessage()));
        }
        growths += outrun.needsRoom ? 1 : 0;
        output.rewind(start);
      }
    }
  }

  /** Completes the file and replaces the target. Whether or not that fails, it closes this. */
  public void commit() throws IOException {
    checkReady();
    try (Saver _ = this) {
      long catalogAt = output.end();
      ByteBuffer catalog = new Catalog(Catalog.SCHEME, schema.types(), entries).encode();
      int catalogChecksum = Checksums.of(catalog);
      output.write(catalogAt, catalog);
      int valuesChecksum = Checksums.of(draft.channel, Preamble.BYTES, catalogAt);
      output.write(
          0,
          new Preamble(catalogAt + catalog.limit(), catalogAt, valuesChecksum, catalogChecksum)
              .encode());
      draft.commit();
    }
  }

  private void checkReady() {
    if (closed || obstacle != null) {
      throw new IllegalStateException(closed ? "The writer is committed or closed" : obstacle);
    }
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      output.close();
      draft.close();
    }
  }
}
