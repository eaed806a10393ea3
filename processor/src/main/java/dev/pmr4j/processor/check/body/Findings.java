package dev.pmr4j.processor.check.body;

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
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** The findings in one top-level class: one for each expression, printed in source order. */
final class Findings {
  private record Finding(Tag tag, Tree at, @Nullable Element variable, String text) {}

  private final Attribution code;
  private final Severities severities;
  private final Map<Tree, Finding> findings = new LinkedHashMap<>();

  Findings(Attribution code, Severities severities) {
    this.code = code;
    this.severities = severities;
  }

  /**
   * Adds a finding, unless the tree has one.
   *
   * @param variable the variable concerned, whose declaration can also silence the finding
   */
  void add(Tag tag, Tree at, @Nullable Element variable, String text) {
    findings.putIfAbsent(at, new Finding(tag, at, variable, text));
  }

  void print() {
    List<Finding> sorted = new ArrayList<>(findings.values());
    sorted.sort(Comparator.comparingLong(finding -> code.positionOf(finding.at)));
    for (Finding finding : sorted) {
      if (!isSilenced(finding)) {
        code.trees()
            .printMessage(
                severities.of(finding.tag).kind(),
                finding.tag.message(finding.text),
                finding.at,
                code.unit());
      }
    }
  }

  private boolean isSilenced(Finding finding) {
    if (severities.of(finding.tag) == Severity.OFF || silences(finding.variable, finding.tag)) {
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
