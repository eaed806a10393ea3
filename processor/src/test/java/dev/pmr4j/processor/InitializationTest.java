package dev.pmr4j.processor;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Loads types that use their own traits in static fields, afresh for each order of first use. */
final class InitializationTest {
  private static Project project;

  /** What to do with a case's two uses, given the class that holds the cases. */
  private interface Order {
    void run(Class<?> cycles, Runnable first, Runnable second) throws Exception;
  }

  @BeforeAll
  static void compile(@TempDir Path directory) throws IOException {
    project = new Project(directory);
    project
        .javac(
            Source.fixtures("initialization"),
            "-Xlint:-processing",
            "-cp",
            Project.TEST_CLASS_PATH,
            "-processor",
            Project.PROCESSOR)
        .assertClean();
  }

  @TestFactory
  Stream<DynamicTest> eitherClassMayBeUsedFirst() throws Exception {
    return eachWay(
        (_, first, second) -> {
          first.run();
          second.run();
        });
  }

  @TestFactory
  Stream<DynamicTest> anotherThreadMayArriveDuringAnInitializer() throws Exception {
    return eachWay(
        (cycles, first, second) -> {
          var early = new FutureTask<Void>(first, null);
          var late = new FutureTask<Void>(second, null);
          var arrived = new AtomicBoolean();
          Runnable arrive =
              () -> {
                if (!arrived.getAndSet(true)) {
                  awaitStandstill(Thread.ofPlatform().daemon().start(late));
                }
              };
          cycles.getField("onPause").set(null, arrive);
          Thread.ofPlatform().daemon().start(early);
          early.get(1, TimeUnit.MINUTES); // Only a deadlock takes that long.
          late.get(1, TimeUnit.MINUTES);
        });
  }

  /** A thread that waits for a class counts as runnable, so only its stack shows that it waits. */
  private static void awaitStandstill(Thread thread) {
    List<StackTraceElement> last = List.of();
    for (int same = 0; same < 5 && thread.isAlive(); ) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
      List<StackTraceElement> now = List.of(thread.getStackTrace());
      same = now.equals(last) ? same + 1 : 0;
      last = now;
    }
  }

  private static Stream<DynamicTest> eachWay(Order order) throws Exception {
    try (var loader = loader()) {
      return cases(loader.loadClass("order.Cycles")).keySet().stream()
          .sorted()
          .flatMap(name -> Stream.of(test(name, 0, order), test(name, 1, order)));
    }
  }

  private static DynamicTest test(String name, int first, Order order) {
    return dynamicTest(
        name + (first == 0 ? "" : ", reversed"),
        () -> {
          try (var loader = loader()) {
            Class<?> cycles = loader.loadClass("order.Cycles");
            List<?> uses = (List<?>) cases(cycles).get(name);
            order.run(cycles, (Runnable) uses.get(first), (Runnable) uses.get(1 - first));
          }
        });
  }

  @SuppressWarnings("unchecked") // The fixture declares it so.
  private static Map<String, ?> cases(Class<?> cycles) throws ReflectiveOperationException {
    return (Map<String, ?>) cycles.getMethod("cases").invoke(null);
  }

  private static URLClassLoader loader() throws IOException {
    return new URLClassLoader(
        new URL[] {project.classes.toUri().toURL()}, InitializationTest.class.getClassLoader());
  }
}
