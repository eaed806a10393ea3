package dev.pmr4j.examples.classindex;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.snapshot.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The index in a snapshot. Opening it builds nothing: the cursors read the file's own pages. */
record SavedIndex(Snapshot snapshot, List<IndexedClass> classes, Map<String, Integer> callees)
    implements FlatIndex {
  private static final TypeTraits<List<IndexedClass>> CLASSES =
      PmrArrayList.traits(IndexedClassTraits.INSTANCE);
  private static final TypeTraits<Map<String, Integer>> CALLEES =
      PmrHashMap.traits(TypeTraits.STRING, TypeTraits.INT);

  static void save(Index index, Path file) throws IOException {
    try (var out = Snapshot.create(file)) {
      out.put("classes", CLASSES, index.classes());
      out.put("callees", CALLEES, index.callees());
      out.commit();
    }
  }

  static SavedIndex in(Snapshot snapshot) throws IOException {
    return new SavedIndex(
        snapshot, snapshot.get("classes", CLASSES), snapshot.get("callees", CALLEES));
  }

  @Override
  public void close() {
    snapshot.close();
  }
}
