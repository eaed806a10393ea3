package dev.pmr4j.examples.classindex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An index of flat records, in a pool or in a file, which their generated cursors read in place.
 */
interface FlatIndex extends Index {
  @Override
  default int[] callCounts() {
    int[] counts = new int[callees().size()];
    for (var type = IndexedClassTraits.cursor(classes()); type.moveNext(); ) {
      for (var method = type.methodsCursor(); method.moveNext(); ) {
        for (var call = method.callsCursor(); call.moveNext(); ) {
          counts[call.callee()]++;
        }
      }
    }
    return counts;
  }

  @Override
  default Map<String, Integer> subtypeCounts() {
    Map<String, Integer> counts = new HashMap<>();
    for (var type = IndexedClassTraits.cursor(classes()); type.moveNext(); ) {
      type.supertypes().forEach(supertype -> counts.merge(supertype, 1, Integer::sum));
    }
    return counts;
  }

  @Override
  default List<String> callSitesOf(String callee) {
    int wanted = callees().getOrDefault(callee, -1);
    List<String> sites = new ArrayList<>();
    for (var type = IndexedClassTraits.cursor(classes()); type.moveNext(); ) {
      for (var method = type.methodsCursor(); method.moveNext(); ) {
        for (var call = method.callsCursor(); call.moveNext(); ) {
          if (call.callee() == wanted) {
            sites.add(type.name() + "." + method.name() + ":" + call.line());
          }
        }
      }
    }
    return sites;
  }
}
