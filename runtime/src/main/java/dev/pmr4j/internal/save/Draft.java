package dev.pmr4j.internal.save;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.memory.Cleanups;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * A temporary file that replaces its target in one step, or else vanishes. Its writer holds a lock
 * on it, which ends with the process: that is how the next writer tells what was left by the dead.
 */
final class Draft implements Closeable {
  private static final String PREFIX = ".pmr4j-";
  private static final Pattern NAME =
      Pattern.compile("\\.pmr4j-(\\p{XDigit}+-){3}\\p{XDigit}+\\.tmp");

  /** Starts the names of this process's drafts, whichever class loader has made them. */
  private static final String OF_THIS_PROCESS = processPrefix();

  private static final String OF_THIS_CLASS = OF_THIS_PROCESS + randomHex() + "-";

  /** The names of the open drafts. Nothing else may open one, since closing it drops the lock. */
  private static final Set<String> OPEN = ConcurrentHashMap.newKeySet();

  /** Past any end of file, so that where locks are enforced, a reader is not kept out. */
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

  private static final int ATTEMPTS = 16;

  private final Path target;
  private final Path path;
  final FileChannel channel;

  private Draft(Path target, Path path, FileChannel channel) {
    this.target = target;
    this.path = path;
    this.channel = channel;
  }

  private static String processPrefix() {
    ProcessHandle process = ProcessHandle.current();
    long started = process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
    return PREFIX + Long.toHexString(process.pid()) + "-" + Long.toHexString(started) + "-";
  }

  private static String randomHex() {
    return Long.toHexString(Hashing.newSeed());
  }

  static Draft beside(Path given) throws IOException {
    Path target = resolve(given);
    clearLeftovers(directoryOf(target));
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Draft draft = create(target);
      try {
        // Until it is locked, another process may take it for a leftover.
        if (draft.lock() && Files.exists(draft.path)) {
          draft.takePermissionsOfTarget();
          return draft;
        }
      } catch (Throwable failure) {
        Cleanups.closeAfter(failure, draft);
        throw failure;
      }
      draft.close();
    }
    throw new FileSystemException(given.toString(), null, "cannot lock a temporary file beside it");
  }

  /** Follows links, so that it is the file that is replaced, and not a link to it. */
  private static Path resolve(Path given) throws IOException {
    Path target = given.toAbsolutePath();
    for (int links = 0; links < ATTEMPTS && Files.isSymbolicLink(target); links++) {
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS) && !Files.isRegularFile(target)) {
      throw new FileSystemException(given.toString(), null, "is not a regular file");
    }
    if (!Files.isDirectory(directoryOf(target))) {
      throw new NoSuchFileException(given.toString(), null, "its directory does not exist");
    }
    return target;
  }

  private static Path directoryOf(Path file) {
    return Objects.requireNonNull(file.getParent());
  }

  private static Draft create(Path target) throws IOException {
    String name = OF_THIS_CLASS + randomHex() + ".tmp";
    Path path = target.resolveSibling(name);
    OPEN.add(name);
    try {
      return new Draft(target, path, FileChannel.open(path, CREATE_NEW, READ, WRITE));
    } catch (Throwable failure) {
      OPEN.remove(name);
      throw failure;
    }
  }

  private boolean lock() throws IOException {
    try {
      return channel.tryLock(LOCKED_BYTE, 1, false) != null;
    } catch (IOException failure) {
      if (!channel.isOpen()) {
        throw failure;
      }
      return true; // Where files cannot be locked, nobody takes one for a leftover either.
    }
  }

  private void takePermissionsOfTarget() throws IOException {
    try {
      Files.setPosixFilePermissions(path, Files.getPosixFilePermissions(target));
    } catch (NoSuchFileException | UnsupportedOperationException _) {
      // There are none to keep.
    }
  }

  /** Deletes the drafts of the dead. A save does not fail for what it cannot tidy. */
  private static void clearLeftovers(Path directory) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (NAME.matcher(name).matches()) {
          deleteIfAbandoned(file, name);
        }
      }
    } catch (IOException | DirectoryIteratorException _) {
      // The next save tries again.
    }
  }

  private static void deleteIfAbandoned(Path file, String name) {
    try {
      if (name.startsWith(OF_THIS_CLASS) && !OPEN.contains(name)) {
        Files.deleteIfExists(file);
      } else if (!name.startsWith(OF_THIS_PROCESS) && Files.isRegularFile(file)) {
        // A shared lock needs no permission to write, which the draft of a read-only file lacks.
        try (FileChannel channel = FileChannel.open(file, READ)) {
          if (channel.tryLock(LOCKED_BYTE, 1, true) != null) {
            Files.deleteIfExists(file);
          }
        }
      }
    } catch (IOException | OverlappingFileLockException _) {
      // It is not ours to delete, or another thread is at it.
    }
  }

  /** Replaces the target. Once this has returned, the new file survives a loss of power. */
  void commit() throws IOException {
    channel.force(true);
    Files.move(path, target, ATOMIC_MOVE);
    Path directory = directoryOf(target);
    clearLeftovers(directory);
    FileChannel entries;
    try {
      entries = FileChannel.open(directory, READ);
    } catch (AccessDeniedException _) {
      return; // Windows cannot open a directory, and has no need to.
    }
    try (entries) {
      entries.force(true);
    }
  }

  /** Deletes the file, unless it has become the target. */
  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(path);
    } finally {
      OPEN.remove(String.valueOf(path.getFileName()));
    }
  }
}
