package dev.pmr4j.processor.check;

import dev.pmr4j.processor.model.Declaration;
import dev.pmr4j.processor.model.FlatRecord;
import dev.pmr4j.processor.model.SealedRecords;
import dev.pmr4j.processor.model.StoredType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeKind;

/** Checks that every part of a record or a sealed interface can be stored. */
final class RecordChecks {
  /** The JVM allows a method 255 words of parameters, and generated code needs five of its own. */
  private static final int MAX_WORDS = 250;

  private RecordChecks() {}

  static List<Finding> check(FlatRecord record) {
    List<Finding> findings = new ArrayList<>();
    Declaration declaration = record.declaration();
    int words = 0;
    for (FlatRecord.Component component : record.components()) {
      TypeKind kind = component.type().getKind();
      words += kind == TypeKind.LONG || kind == TypeKind.DOUBLE ? 2 : 1;
      unsupported(
              component.stored(),
              declaration.blame(component.element()),
              describe(component, declaration))
          .ifPresent(findings::add);
    }
    if (words > MAX_WORDS) {

      findings.add(
          new Finding(
              Tag.UNSUPPORTED_DECLARATION,
              declaration.blame(declaration.element()),
              declaration.describe() + " has too many components. Group some in a nested record."));
    }
    return findings;
  }

  static List<Finding> check(SealedRecords sealed) {
    Element type = sealed.declaration().element();
    return unsupported(sealed.variants(), type, "'" + type.getSimpleName() + "'").stream().toList();
  }

  // ECJ shows no position for a finding in a record, so the text has to say where it is.
  private static String describe(FlatRecord.Component component, Declaration record) {
    String name = component.name();
    return "'%s' in %s%s"
        .formatted(
            name,
            record.className().simpleName(),
            record.reach().map(way -> ", at " + way.path() + "." + name + ",").orElse(""));
  }

  private static Optional<Finding> unsupported(StoredType stored, Element member, String subject) {
    return stored
        .fault()
        .map(
            fault ->
                new Finding(Tag.UNSUPPORTED_MEMBER, member, subject + " " + fault.explanation()));
  }
}
