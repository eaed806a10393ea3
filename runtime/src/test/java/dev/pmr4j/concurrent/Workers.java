package dev.pmr4j.concurrent;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Starts threads, platform and virtual in turn, and passes on their failures. */
final class Workers {
  private Workers() {}

  static List<Future<?>> start(int count, IntConsumer task) {
    return IntStream.range(0, count)
        .<Future<?>>mapToObj(
            number -> {
              var result = new FutureTask<Void>(() -> task.accept(number), null);
              (number % 2 == 0 ? Thread.ofPlatform().daemon() : Thread.ofVirtual()).start(result);
              return result;
            })
        .toList();
  }

  static void join(List<Future<?>> workers) throws Exception {
    for (Future<?> worker : workers) {
      worker.get(2, TimeUnit.MINUTES);
    }
  }

  static void run(int count, IntConsumer task) throws Exception {
    join(start(count, task));
  }

  static <T> T elsewhere(Callable<T> task) throws Exception {
    var result = new FutureTask<>(task);
    Thread.ofVirtual().start(result);
    return result.get(2, TimeUnit.MINUTES);
  }
}
