package dev.pmr4j.processor.check.code;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.pmr4j.processor.check.Severities;
import dev.pmr4j.processor.check.Severity;
import dev.pmr4j.processor.check.Tag;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** The findings in one top-level class: one for each expression, printed in source order. */
public final class Findings {
  private record Finding(
      Tag tag, Severity severity, Tree at, @Nullable Element variable, String text) {
    boolean isWorseThan(Tag other, Element subject) {
      return tag == other && severity == Severity.ERROR && subject.equals(variable);
    }
  }

  private final Attribution code;
  private final Severities severities;
  private final Map<Tree, Finding> findings;
  private final boolean onlyWarns;

  public Findings(Attribution code, Severities severities) {
    this(code, severities, new LinkedHashMap<>(), false);
  }

  private Findings(
      Attribution code, Severities severities, Map<Tree, Finding> findings, boolean onlyWarns) {
    this.code = code;
    this.severities = severities;
    this.findings = findings;
    this.onlyWarns = onlyWarns;
  }

  /** A view of these findings in which {@link #add} acts as {@link #addWarning}. */
  public Findings asWarnings() {
    return new Findings(code, severities, findings, true);
  }

  /**
   * Adds a finding, unless the tree has one.
   *
   * @param variable the variable concerned, whose declaration can also silence the finding
   */
  public void add(Tag tag, Tree at, @Nullable Element variable, String text) {
    if (onlyWarns) {
      addWarning(tag, at, variable, text);
    } else {
      findings.putIfAbsent(at, new Finding(tag, severities.of(tag), at, variable, text));
    }
  }

  /**
   * Adds a finding that an earlier release did not make, and so is a warning until the user raises
   * it. It gives way to one on the same line, and to an error of its kind about the same variable,
   * which are symptoms of the same mistake.
   */
  public void addWarning(Tag tag, Tree at, @Nullable Element variable, String text) {
    // A member is reported at its declaration, which may share a line with another mistake.
    boolean isKnown =
        variable != null
            && findings.values().stream().anyMatch(other -> other.isWorseThan(tag, variable));
    if (!isKnown && (tag == Tag.MEMBER_NOT_CLOSED || onLineOf(at).findAny().isEmpty())) {
      findings.putIfAbsent(at, new Finding(tag, severities.orWarning(tag), at, variable, text));
    }
  }

  public boolean hasOnLineOf(Tree tree, Tag tag) {
    return onLineOf(tree).anyMatch(other -> other.tag == tag);
  }

  private Stream<Finding> onLineOf(Tree tree) {
    long line = code.lineOf(tree);
    return findings.values().stream()
        .filter(other -> other.severity != Severity.OFF && code.lineOf(other.at) == line);
  }

  public void print() {
    List<Finding> sorted = new ArrayList<>(findings.values());
    sorted.sort(Comparator.comparingLong(finding -> code.positionOf(finding.at)));
    for (Finding finding : sorted) {
      if (!isSilenced(finding)) {
        code.trees()
            .printMessage(
                finding.severity.kind(),
                finding.tag.message(finding.text),
                finding.at,
                code.unit());
      }
    }
  }

  private boolean isSilenced(Finding finding) {
    if (finding.severity == Severity.OFF || silences(finding.variable, finding.tag)) {
      return true;
    }
    TreePath path = TreePath.getPath(code.unit(), finding.at);
    for (; path != null; path = path.getParentPath()) {
      Tree tree = path.getLeaf();
      boolean declares =
          tree instanceof VariableTree || tree instanceof MethodTree || tree instanceof ClassTree;
      if (declares && silences(code.elementOf(tree), finding.tag)) {
        return true;
      }
    }
    return false;
  }

  private boolean silences(@Nullable Element declaration, Tag tag) {
    return declaration != null && severities.at(tag, declaration) == Severity.OFF;
  }
}
