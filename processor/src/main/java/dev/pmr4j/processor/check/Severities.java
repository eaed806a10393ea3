package dev.pmr4j.processor.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;

/**
 * The severity of each check in one compilation: its default, unless {@code -Apmr4j.error}, {@code
 * -Apmr4j.warn} or {@code -Apmr4j.off} lists its tag. Immutable.
 */
public final class Severities {
  private final Map<Tag, Severity> overrides;

  private Severities(Map<Tag, Severity> overrides) {
    this.overrides = overrides;
  }

  /**
   * Parses processor options.
   *
   * @param options the options, without their {@code -A}
   * @param mistakes receives a message for each unknown or contradictory tag
   * @return the severities
   */
  public static Severities parse(Map<String, String> options, Consumer<String> mistakes) {
    Map<Tag, Severity> overrides = new EnumMap<>(Tag.class);
    for (Severity severity : Severity.values()) {
      for (String name : Options.names(options.get(severity.option()))) {
        Tag tag = nearest(name);
        if (!tag.id().equals(name)) {
          mistakes.accept(
              "-A%s names the unknown check '%s'. Did you mean '%s'?"
                  .formatted(severity.option(), name, tag.id()));
          continue;
        }
        Severity earlier = overrides.putIfAbsent(tag, severity);
        if (earlier != null && earlier != severity) {
          mistakes.accept(
              "-A%s and -A%s both name '%s'. Keep it in one of them."
                  .formatted(earlier.option(), severity.option(), name));
        }
      }
    }
    return new Severities(overrides);
  }

  /**
   * {@return the severity of a check, wherever it finds something}
   *
   * @param tag the check
   */
  public Severity of(Tag tag) {
    return overrides.getOrDefault(tag, tag.defaultSeverity());
  }

  /**
   * {@return the severity of a finding that an earlier release did not make}
   *
   * @param tag the check, whose default does not apply
   */
  public Severity orWarning(Tag tag) {
    return overrides.getOrDefault(tag, Severity.WARNING);
  }

  /**
   * {@return the severity of a finding in an element}; {@link Severity#OFF} if {@code
   * SuppressWarnings} on it or around it silences the finding. Only the errors of declarations,
   * which leave nothing to generate, cannot be silenced.
   *
   * @param tag the check
   * @param element the innermost declaration that holds the finding
   */
  public Severity at(Tag tag, Element element) {
    Severity severity = of(tag);
    boolean suppressible =
        tag.isBodyCheck() || tag.defaultSeverity() != Severity.ERROR || severity != Severity.ERROR;
    return suppressible && isSuppressed(tag, element) ? Severity.OFF : severity;
  }

  private static boolean isSuppressed(Tag tag, Element element) {
    for (Element scope = element; scope != null; scope = scope.getEnclosingElement()) {
      // Mirrors, unlike getAnnotation, do not throw on an annotation that has a compile error.
      for (var annotation : scope.getAnnotationMirrors()) {
        if (annotation.getAnnotationType().toString().equals(SuppressWarnings.class.getName())
            && annotation.getElementValues().values().stream().anyMatch(v -> lists(v, tag))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean lists(AnnotationValue value, Tag tag) {
    return value.getValue() instanceof List<?> values
        ? values.stream().anyMatch(v -> lists((AnnotationValue) v, tag))
        : tag.id().equals(value.getValue());
  }

  private static Tag nearest(String name) {
    String wanted = name.toLowerCase(Locale.ROOT);
    return Arrays.stream(Tag.values())
        .min(Comparator.comparingInt(t -> editDistance(wanted, t.id().toLowerCase(Locale.ROOT))))
        .orElseThrow();
  }

  private static int editDistance(String from, String to) {
    int[] row = new int[to.length() + 1];
    Arrays.setAll(row, column -> column);
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
