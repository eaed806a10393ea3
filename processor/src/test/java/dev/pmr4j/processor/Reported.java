package dev.pmr4j.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/**
 * A diagnostic, as reported or as a fixture expects it.
 *
 * @param file the file's simple name
 * @param line the line in it
 * @param kind {@code error} or {@code warning}
 * @param tag the check's tag, or {@code compiler} for one of the compiler's own
 * @param text the rest of the message
 */
record Reported(String file, long line, String kind, String tag, String text) {
  private static final Pattern TAGGED = Pattern.compile("(?s)\\[([A-Z]\\w+)] (.*)");

  static Reported of(Diagnostic<? extends JavaFileObject> diagnostic) {
    String path = diagnostic.getSource() == null ? "" : diagnostic.getSource().getName();
    return of(
        path,
        diagnostic.getLineNumber(),
        diagnostic.getKind() == Diagnostic.Kind.ERROR ? "error" : "warning",
        diagnostic.getMessage(Locale.ROOT));
  }

  static Reported of(String path, long line, String kind, String message) {
    String file = path.replaceFirst(".*[/\\\\]", "");
    Matcher tagged = TAGGED.matcher(message);
    return tagged.matches()
        ? new Reported(file, line, kind, tagged.group(1), tagged.group(2))
        : new Reported(file, line, kind, "compiler", message);
  }

  /** Asserts that a file drew exactly the diagnostics that its markers announce. */
  static void assertAsMarked(Source source, List<Reported> all) {
    List<Reported> expected = source.expectations();
    List<Reported> actual =
        all.stream()
            .filter(reported -> reported.file.equals(source.fileName()))
            .sorted(Comparator.comparingLong(Reported::line))
            .toList();
    assertEquals(headings(expected), headings(actual), actual::toString);
    for (int i = 0; i < expected.size(); i++) {
      String wanted = expected.get(i).text;
      String text = actual.get(i).text;
      assertTrue(text.contains(wanted), () -> "'" + text + "' lacks '" + wanted + "'");
    }
  }

  private static List<String> headings(List<Reported> reported) {
    return reported.stream().map(r -> r.file + ":" + r.line + " " + r.kind + " " + r.tag).toList();
  }
}
