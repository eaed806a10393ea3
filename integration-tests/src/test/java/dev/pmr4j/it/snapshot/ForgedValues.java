package dev.pmr4j.it.snapshot;

import static dev.pmr4j.TypeTraits.STRING;
import static dev.pmr4j.snapshot.Snapshot.Option.WRITABLE;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.snapshot.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Reads and changes forged values, beside a container on the same pool. */
@SuppressWarnings("SystemOut")
final class ForgedValues {
  private static final int HEADER_BYTES = 64;

  private ForgedValues() {}

  public static void main(String[] args) throws Exception {
    Path file = Path.of(args[0]);
    List<Sample<?>> samples = Sample.all(12, 70);
    int rounds = 1 + Integer.parseInt(args[1]) / samples.size();
    var random = new Random(1);
    int noticed = 0;
    try (var pool = new PoolResource();
        var neighbour = new PmrArrayList<>(STRING, Allocator.of(pool))) {
      List<String> secrets = Collections.nCopies(50, "what a neighbour keeps to itself");
      neighbour.addAll(secrets);
      for (Sample<?> sample : samples) {
        byte[] sound = Files.readAllBytes(Sample.save(file, List.of(sample)));
        for (int i = 0; i < rounds; i++) {
          Files.write(file, Forgery.forge(sound, HEADER_BYTES, Forgery.catalogAt(sound), random));
          noticed += goesUnnoticed(file, pool, sample) ? 0 : 1;
          if (!secrets.equals(neighbour)) {
            throw new AssertionError(sample + " changed its neighbour");
          }
        }
      }
    }
    System.out.println(noticed > 0 ? "some were noticed" : "none was noticed");
  }

  /** A forged link may lead in a circle. Closing the snapshot must then end the reader. */
  private static boolean goesUnnoticed(Path file, MemoryResource pool, Sample<?> sample)
      throws IOException, InterruptedException, ExecutionException {
    try (var reader = Executors.newSingleThreadExecutor();
        var snapshot = Snapshot.open(file, pool, WRITABLE)) {
      return reader.submit(() -> readsAndWrites(snapshot, sample)).get(2, TimeUnit.SECONDS);
    } catch (TimeoutException _) {
      return false;
    }
  }

  private static boolean readsAndWrites(Snapshot snapshot, Sample<?> sample) {
    try {
      Object value = sample.getFrom(snapshot);
      Object listed = value instanceof Map<?, ?> map ? map.entrySet() : value;
      Iterator<?> parts =
          listed instanceof Collection<?> all ? all.iterator() : Stream.of(listed).iterator();

      for (int i = 0; i < 100 && parts.hasNext(); i++) {
        if (String.valueOf(parts.next()).contains("neighbour")) {
          throw new AssertionError(sample + " read its neighbour");
        }
      }
      if (listed instanceof List<?> list) {
        list.removeLast();
        Collections.swap(list, 0, 1);
      }
      return true;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError _) {
      return false;
    }
  }
}
