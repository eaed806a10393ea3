package dev.pmr4j.processor;

import com.google.auto.service.AutoService;
import dev.pmr4j.processor.check.Options;
import java.util.Collections;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/**
 * Checks the types that use an allocator, and generates their traits.
 *
 * <p>Each annotated type is read into the immutable {@code model}. The {@code check} package turns
 * that into findings and the {@code write} package into a file; neither knows the other. A type
 * that mentions one not yet generated waits for a later round. Nothing here looks into a method
 * body or uses a compiler's own API, so it runs under ECJ and is isolating for Gradle.
 */
@AutoService(Processor.class)
public final class UsesAllocatorProcessor extends AbstractProcessor {
  @SuppressWarnings("NullAway.Init") // The compiler calls init first.
  private Rounds rounds;

  /** Creates the processor, as a compiler does through the service loader. */
  public UsesAllocatorProcessor() {}

  @Override
  public synchronized void init(ProcessingEnvironment environment) {
    super.init(environment);
    if (JdkRequirement.isMet()) {
      rounds = new Rounds(environment, Options.configure(environment).severities());
    } else {
      environment.getMessager().printMessage(Diagnostic.Kind.ERROR, JdkRequirement.message());
    }
  }

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return JdkRequirement.isMet() ? Rounds.ANNOTATIONS : Collections.emptySet();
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
  @SuppressWarnings("DoNotClaimAnnotations") // Unclaimed, they would fail -Xlint:all -Werror.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (!JdkRequirement.isMet()) {
      return false;
    }
    if (round.processingOver()) {
      rounds.report();
    } else {
      rounds.generate(round.getRootElements());
    }
    return true;
  }
}
