package dev.pmr4j.processor.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/**
 * The {@code -A} options of one compilation.
 *
 * @param severities how each check reports
 * @param allocators the names of the allocator types on which every class is checked
 */
public record Options(Severities severities, List<String> allocators) {
  private static final String ALLOCATOR = "pmr4j.allocator";

  /** The options that a processor must declare as supported. */
  public static final Set<String> NAMES =
      Stream.concat(Arrays.stream(Severity.values()).map(Severity::option), Stream.of(ALLOCATOR))
          .collect(Collectors.toUnmodifiableSet());

  /**
   * Reads the options, prints an error for each mistake in them, and leaves them for the compiler
   * plugin. Call it once, from the processor's {@code init}.
   */
  public static Options configure(ProcessingEnvironment environment) {
    Map<String, String> options = environment.getOptions();
    for (String option : NAMES) {
      String value = options.get(option);
      if (value != null) {
        System.setProperty(handoverKey(environment.getElementUtils(), option), value);
      }
    }
    return parse(options, environment.getMessager()::printError);
  }

  /**
   * Takes what {@link #configure} left for the compiler plugin, which javac shows no options.
   *
   * @param elements the compilation's {@code Elements}, which identifies it
   * @return the options; the defaults if no processor ran
   */
  public static Options takeConfigured(Elements elements) {
    Map<String, String> options = new HashMap<>();
    for (String option : NAMES) {
      String value = System.clearProperty(handoverKey(elements, option));
      if (value != null) {
        options.put(option, value);
      }
    }
    return parse(options, _ -> {}); // The processor has reported the mistakes.
  }

  /**
   * Warns of each allocator type that does not exist, as a typo would turn the checks off. It is no
   * error, because a parent build may pass the option to a module that lacks the type.
   */
  public static void checkAllocatorTypes(ProcessingEnvironment environment) {
    Map<String, String> options = environment.getOptions();
    List<String> names = names(options.get(ALLOCATOR));
    if (options.containsKey(ALLOCATOR) && names.isEmpty()) {
      environment
          .getMessager()
          .printWarning(
              "-A%s names no type. Write -A%s=java.lang.foreign.Arena, or the like."
                  .formatted(ALLOCATOR, ALLOCATOR));
    }
    for (String name : names) {
      if (find(environment.getElementUtils(), name).isEmpty()) {
        environment
            .getMessager()
            .printWarning(
                ("-A%s names '%s', which is not a type that this compilation can see, so nothing"
                        + " is checked for it. Give the allocator's fully qualified name.")
                    .formatted(ALLOCATOR, name));
      }
    }
  }

  /** {@return those of the allocator types that exist} */
  public List<TypeElement> allocatorTypes(Elements elements) {
    return allocators.stream().<TypeElement>flatMap(name -> find(elements, name).stream()).toList();
  }

  /** Looks a type up by its canonical or its binary name. */
  private static Set<? extends TypeElement> find(Elements elements, String name) {
    if (!SourceVersion.isName(name)) {
      return Set.of();
    }
    Set<? extends TypeElement> found = elements.getAllTypeElements(name);
    String canonical = name.replace('$', '.');
    return found.isEmpty() && !canonical.equals(name) ? find(elements, canonical) : found;
  }

  // A static field cannot carry the options: a build tool may load the processor itself, while
  // javac loads the plugin, and then each has its own copy of this class.
  private static String handoverKey(Elements elements, String option) {
    return option + "." + System.identityHashCode(elements);
  }

  private static Options parse(Map<String, String> options, Consumer<String> mistakes) {
    return new Options(Severities.parse(options, mistakes), names(options.get(ALLOCATOR)));
  }

  static List<String> names(@Nullable String list) {
    return list == null
        ? List.of()
        : Arrays.stream(list.split(",", -1)).map(String::strip).filter(n -> !n.isEmpty()).toList();
  }
}
