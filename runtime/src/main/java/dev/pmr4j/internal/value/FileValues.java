package dev.pmr4j.internal.value;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.Refusal;
import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;

/** The names of files, stored as their text, and their times. No file is touched. */
final class FileValues {
  private static final Codec<String> STRING = Codec.of(TypeTraits.STRING);
  private static final boolean IGNORES_CASE = new File("a").equals(new File("A"));

  private FileValues() {}

  static Codec<Path> path() {
    return new ValueCodec<>(
        Path.class,
        STRING,
        FileValues::pathText,
        Path::of,
        (path, seed) -> hashName(path.toString(), seed));
  }

  private static String pathText(Path path) {
    if (!path.getFileSystem().equals(FileSystems.getDefault())) {
      throw new Refusal(
          path,
          "only a Path of the default file system can be made again. Store its toUri() or its"
              + " toString()");
    }
    String text = path.toString();
    if (!parsesTo(text, path)) {
      throw new Refusal(
          path, "the name " + text + " has bytes that the JVM's encoding lacks. Store its toUri()");
    }
    return text;
  }

  private static boolean parsesTo(String text, Path path) {
    try {
      return Path.of(text).equals(path);
    } catch (InvalidPathException _) {
      return false;
    }
  }

  static Codec<File> file() {
    return new ValueCodec<>(
        File.class,
        STRING,
        file -> Refusal.unlessSubclass(file, File.class).getPath(),
        File::new,
        (file, seed) -> hashName(file.getPath(), seed));
  }

  private static long hashName(String name, long seed) {
    return Hashing.of(IGNORES_CASE ? ValueCodecs.foldCase(name) : name, seed);
  }

  static Codec<FileTime> time() {
    return new ValueCodec<>(
        FileTime.class,
        ValueCodecs.of(Instant.class),
        FileValues::instantOf,
        FileTime::from,
        (time, seed) -> hashTime(time.toInstant(), seed));
  }

  private static Instant instantOf(FileTime time) {
    Instant instant = time.toInstant();
    if (!FileTime.from(instant).equals(time)) {
      throw new Refusal(time, "it lies outside the range of an Instant");
    }
    return instant;
  }

  private static long hashTime(Instant instant, long seed) {
    return Hashing.combine(instant.getEpochSecond(), instant.getNano(), seed);
  }
}
