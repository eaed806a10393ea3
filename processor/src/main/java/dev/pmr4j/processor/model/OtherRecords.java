package dev.pmr4j.processor.model;

import com.palantir.javapoet.ClassName;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** What one record's generated code may rely on in that of the records that it holds. */
public final class OtherRecords {
  private final Elements elements;
  private final ImplicitMembers implicit;

  /** Creates a reader for one compilation. */
  public OtherRecords(Elements elements, Types types) {
    this.elements = elements;
    implicit = new ImplicitMembers(elements, types);
  }

  /** {@return whether a record's traits have a class}, which those in an older jar may lack. */
  public boolean has(StoredType.Flat record, ClassName nested) {
    return Mirrors.classFile(record.element(), elements).isEmpty()
        || Mirrors.lookUp(record.traits().canonicalName(), record.element(), elements)
            .map(
                traits ->
                    ElementFilter.typesIn(traits.getEnclosedElements()).stream()
                        .anyMatch(type -> type.getSimpleName().contentEquals(nested.simpleName())))
            .orElse(true);
  }

  /** {@return whether a record's constructor must see every change} */
  public boolean validates(StoredType.Flat record) {
    return implicit.writtenIn(record.element()).constructor();
  }
}
