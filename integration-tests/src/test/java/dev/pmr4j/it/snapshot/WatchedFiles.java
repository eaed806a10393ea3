package dev.pmr4j.it.snapshot;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The default file system, which tells a watcher of each step first, so that it may fail it. */
final class WatchedFiles extends FileSystemProvider {
  interface Watcher {
    void before(String step) throws IOException;
  }

  private static final FileSystemProvider REAL = FileSystems.getDefault().provider();

  private final Watcher watcher;
  private final FileSystem fileSystem = new BareFileSystem(this);

  WatchedFiles(Watcher watcher) {
    this.watcher = watcher;
  }

  private interface Watched extends Path {
    Path real();
  }

  Path watch(Path real) {
    return (Path)
        Proxy.newProxyInstance(
            Watched.class.getClassLoader(),
            new Class<?>[] {Watched.class},
            (_, method, arguments) ->
                switch (method.getName()) {
                  case "real" -> real;
                  case "getFileSystem" -> fileSystem;
                  default -> forward(method, real, arguments == null ? new Object[0] : arguments);
                });
  }

  private Object forward(Method method, Path real, Object[] arguments) throws Throwable {
    Object[] unwrapped =
        Stream.of(arguments).map(it -> it instanceof Watched path ? path.real() : it).toArray();
    try {
      Object result = method.invoke(real, unwrapped);
      return result instanceof Path path ? watch(path) : result;
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private static Path real(Path path) {
    return ((Watched) path).real();
  }

  @Override
  public FileChannel newFileChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    String prefix = Files.isDirectory(real(path)) ? "directory " : "";
    watcher.before(prefix + "open");
    return new WatchedChannel(
        REAL.newFileChannel(real(path), options, attributes),
        step -> watcher.before(prefix + step));
  }

  @Override
  public void move(Path source, Path target, CopyOption... options) throws IOException {
    watcher.before("rename");
    REAL.move(real(source), real(target), options);
  }

  @Override
  public void delete(Path path) throws IOException {
    watcher.before("delete");
    REAL.delete(real(path));
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path directory, DirectoryStream.Filter<? super Path> filter) throws IOException {
    DirectoryStream<Path> files = REAL.newDirectoryStream(real(directory), filter);
    return new DirectoryStream<>() {
      @Override
      public Iterator<Path> iterator() {
        return StreamSupport.stream(files.spliterator(), false).map(it -> watch(it)).iterator();
      }

      @Override
      public void close() throws IOException {
        files.close();
      }
    };
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    REAL.checkAccess(real(path), modes);
  }

  @Override
  public <V extends FileAttributeView> V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    return REAL.getFileAttributeView(real(path), type, options);
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    return REAL.readAttributes(real(path), type, options);
  }

  // Snapshots need none of the rest.

  @Override
  public String getScheme() {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> environment) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileSystem getFileSystem(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Path getPath(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void createDirectory(Path path, FileAttribute<?>... attributes) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void copy(Path source, Path target, CopyOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean isSameFile(Path one, Path other) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean isHidden(Path path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileStore getFileStore(Path path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String names, LinkOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setAttribute(Path path, String name, Object value, LinkOption... options) {
    throw new UnsupportedOperationException();
  }
}
