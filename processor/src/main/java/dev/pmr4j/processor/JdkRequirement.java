package dev.pmr4j.processor;

import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.Trees;
import javax.tools.Diagnostic;

/**
 * Tells a compiler on an older JDK what is wrong. This class and the three that a compiler loads by
 * name are compiled for Java 8, and must touch no other class of this jar unless {@link #isMet}.
 */
final class JdkRequirement {
  private static final int CLASS_FILE_VERSION = 69;

  private JdkRequirement() {}

  static boolean isMet() {
    return Double.parseDouble(System.getProperty("java.class.version", "0")) >= CLASS_FILE_VERSION;
  }

  static String message() {
    return "pmr4j needs JDK 25 or later, but the compiler is running on JDK "
        + System.getProperty("java.specification.version");
  }

  /** Stops javac at its first file, before it finds that it cannot read the runtime's classes. */
  static final class Refusal implements TaskListener {
    private final JavacTask task;
    private boolean reported;

    Refusal(JavacTask task) {
      this.task = task;
    }

    @Override
    public void finished(TaskEvent event) {
      if (!reported && event.getKind() == TaskEvent.Kind.PARSE) {
        reported = true;
        Trees.instance(task)
            .printMessage(
                Diagnostic.Kind.ERROR,
                message(),
                event.getCompilationUnit(),
                event.getCompilationUnit());
      }
    }
  }
}
