package dev.pmr4j.resource;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** Runs a task on several threads at once, half of them virtual, and passes on any failure. */
final class Threads {
  interface Task {
    void run(int thread) throws Exception;
  }

  private Threads() {}

  static void run(int count, Task task) throws Exception {
    List<FutureTask<Integer>> results = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int thread = i;
      results.add(
          new FutureTask<>(
              () -> {
                task.run(thread);
                return thread;
              }));
      Thread.Builder builder = i % 2 == 0 ? Thread.ofVirtual() : Thread.ofPlatform().daemon();
      builder.start(results.getLast());
    }
    for (FutureTask<Integer> result : results) {
      result.get(2, TimeUnit.MINUTES);
    }
  }
}
