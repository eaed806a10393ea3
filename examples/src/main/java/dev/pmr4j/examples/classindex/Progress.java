package dev.pmr4j.examples.classindex;

import java.io.Console;
import java.io.PrintWriter;
import java.io.Writer;

/** A running count of classes on one line, which is wiped at the end. */
final class Progress implements AutoCloseable {
  private static final int STEP = 250;

  private final String label;
  private final PrintWriter out;
  private int count;
  private int width;

  Progress(String label, PrintWriter out) {
    this.label = label;
    this.out = out;
  }

  /** Shows nothing if the output goes to a file or a pipe. */
  @SuppressWarnings("SystemConsoleNull") // Since JDK 25 it is null again without a terminal.
  static Progress onTerminal(String label) {
    Console console = System.console();
    return console != null && console.isTerminal()
        ? new Progress(label, console.writer())
        : new Progress(label, new PrintWriter(Writer.nullWriter()));
  }

  void advance() {
    if (++count % STEP == 0) {
      String line = "%s: %,d classes".formatted(label, count);
      width = line.length();
      out.append('\r').append(line).flush();
    }
  }

  @Override
  public void close() {
    out.append('\r').append(" ".repeat(width)).append('\r').flush();
  }
}
