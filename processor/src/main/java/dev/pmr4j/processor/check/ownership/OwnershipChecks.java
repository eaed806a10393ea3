package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.Tree;
import dev.pmr4j.processor.check.code.Attempt;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Findings;
import dev.pmr4j.processor.check.code.Kinds;
import dev.pmr4j.processor.check.code.Survey;
import dev.pmr4j.processor.check.flow.Graphs;
import java.util.HashMap;
import java.util.Set;
import javax.lang.model.element.VariableElement;

/** Runs the ownership checks on one top-level class. */
public final class OwnershipChecks {
  private OwnershipChecks() {}

  public static void run(
      Attribution code, Survey survey, Kinds kinds, Coverage coverage, Findings findings) {
    Graphs graphs = new Graphs(code, survey);
    Program program = new Program(code, survey, graphs, kinds, coverage, new HashMap<>());
    Creations creations = new Creations(program);
    Reports reports = new Reports(program, findings);
    MemberCheck members = new MemberCheck(program, creations, reports);
    ValueCheck values = new ValueCheck(program, creations, members, reports);
    for (Tree function : survey.functions()) {
      Attempt.orSkip(() -> values.run(graphs.of(function)));
    }
    values.runDelegated();
    for (Set<VariableElement> fields : coverage.members().values()) {
      fields.forEach(field -> Attempt.orSkip(() -> members.add(field)));
    }
    Attempt.orSkip(members::reportNeglected);
    survey.classes().keySet().forEach(type -> Attempt.orSkip(() -> members.run(type)));
  }
}
