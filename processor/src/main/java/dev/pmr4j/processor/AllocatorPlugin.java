package dev.pmr4j.processor;

import com.google.auto.service.AutoService;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Plugin;
import dev.pmr4j.processor.check.body.BodyChecker;

/**
 * The javac plugin that checks what code does with its allocators. javac finds it on the processor
 * path and starts it without a flag. Each compilation gets its own checker, so one instance can
 * serve several at once.
 */
@AutoService(Plugin.class)
public final class AllocatorPlugin implements Plugin {
  /** Creates the plugin; javac calls this. */
  public AllocatorPlugin() {}

  @Override
  public String getName() {
    return "pmr4j";
  }

  @Override
  public boolean autoStart() {
    return true;
  }

  @Override
  public void init(JavacTask task, String... arguments) {
    if (JdkRequirement.isMet()) {
      task.addTaskListener(new BodyChecker(task));
    } else {
      task.addTaskListener(new JdkRequirement.Refusal(task));
    }
  }
}
