package dev.pmr4j.internal.inspect;

import dev.pmr4j.snapshot.Snapshot;
import dev.pmr4j.snapshot.SnapshotException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Verifies a snapshot, and prints its names, schema and sizes. */
public final class Inspect {
  private Inspect() {}

  @SuppressWarnings("SystemOut") // It is a command.
  public static void main(String[] args) {
    System.exit(run(List.of(args), System.out, System.err));
  }

  /** Returns the exit status. */
  public static int run(List<String> args, PrintStream out, PrintStream err) {
    if (args.size() != 1 || args.getFirst().startsWith("-")) {
      err.println("usage: java -jar pmr4j-runtime.jar SNAPSHOT");
      return 2;
    }
    String file = args.getFirst();
    try (Snapshot snapshot = Snapshot.open(Path.of(file))) {
      out.printf(Locale.ROOT, "%s: %,d bytes, verified%n", file, Files.size(Path.of(file)));
      snapshot.describe().lines().forEach(out::println);
      return 0;
    } catch (NoSuchFileException _) {
      err.println(file + " does not exist");
    } catch (SnapshotException failure) {
      err.println(failure.getMessage());
    } catch (IOException | InvalidPathException failure) {
      err.println(file + " cannot be read: " + failure);
    }
    return 1;
  }
}
