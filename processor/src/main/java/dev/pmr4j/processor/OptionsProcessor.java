package dev.pmr4j.processor;

import com.google.auto.service.AutoService;
import dev.pmr4j.processor.check.Options;
import java.util.Collections;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/**
 * Makes javac accept the options in a compilation with no annotated type, where they still steer
 * the body checks. javac warns of an option unless a processor that it has called declares it, and
 * it calls {@link UsesAllocatorProcessor} only for that processor's own annotations.
 */
@AutoService(Processor.class)
public final class OptionsProcessor extends AbstractProcessor {
  /** Creates the processor, as a compiler does through the service loader. */
  public OptionsProcessor() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    boolean hasOptions =
        JdkRequirement.isMet()
            && isInitialized()
            && !Collections.disjoint(processingEnv.getOptions().keySet(), Options.NAMES);
    return hasOptions ? Collections.singleton("*") : Collections.emptySet();
  }

  @Override
  public Set<String> getSupportedOptions() {
    return JdkRequirement.isMet() ? Options.NAMES : Collections.emptySet();
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (round.processingOver()) {
      Options.checkAllocatorTypes(processingEnv);
    }
    return false;
  }
}
