package dev.pmr4j.examples.classindex;

import java.io.IOException;
import java.util.List;

/**
 * Indexes every class of the running JDK, or of the jars given as arguments, off the heap and then
 * on it. It checks that both give the same answers, and prints what each costs. Then it saves the
 * index, and has a second process open it.
 *
 * <pre>mvn -q package -Pdemo -Djars="first.jar second.jar"</pre>
 */
final class ClassIndex {
  private static final String ROW = "%-8s %12s %15s %12s %15s %15s";

  private ClassIndex() {}

  static void main(String[] jars) throws InterruptedException {
    try {
      compare(new ClassFiles(List.of(jars)));
    } catch (IOException e) {
      fail(String.valueOf(e.getMessage()));
    }
  }

  private static void compare(ClassFiles input) throws IOException, InterruptedException {
    // Otherwise the first index would pay for the cold compiler and the JDK's caches.
    Trial.run("Warming up pmr4j", OffHeapIndex::new, input);
    Trial.run("Warming up the heap", _ -> new HeapIndex(), input);

    Trial offHeap = Trial.run("Measuring pmr4j", OffHeapIndex::new, input);
    Trial heap = Trial.run("Measuring the heap", _ -> new HeapIndex(), input);
    if (!offHeap.answers().equals(heap.answers())) {
      fail("the indexes disagree: " + offHeap.answers() + " and " + heap.answers());
    }

    offHeap.answers().print();
    IO.println();
    IO.println("Both indexes give the same answers. One run of each, after a warm-up:");
    IO.println(
        ROW.formatted(
            "", "heap bytes", "off-heap bytes", "build time", "full GC pause", "with no index"));
    printRow("pmr4j", offHeap);
    printRow("heap", heap);

    Restart restart = Restart.run(input);
    if (!restart.answers().equals(offHeap.answers().toString())) {
      fail("the saved index disagrees: " + restart.answers());
    }
    IO.println();
    IO.println("Saved %,d bytes in %,d ms.".formatted(restart.bytes(), restart.save().toMillis()));
    IO.println(
        "A second process opened and verified them in %,d ms, against %,d ms to build the index, and gives the same answers."
            .formatted(restart.open().toMillis(), offHeap.build().toMillis()));
  }

  private static void printRow(String name, Trial trial) {
    IO.println(
        ROW.formatted(
            name,
            "%,d".formatted(trial.heapBytes()),
            "%,d".formatted(trial.offHeapBytes()),
            "%,d ms".formatted(trial.build().toMillis()),
            "%,d ms".formatted(trial.pause().toMillis()),
            "%,d ms".formatted(trial.pauseWithout().toMillis())));
  }

  private static void fail(String message) {
    // A message may quote a damaged file, control characters and all.
    System.err.println("class index: " + message.replaceAll("\\p{Cntrl}", "?"));
    System.exit(1);
  }
}
