package dev.pmr4j.examples.classindex;

import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The same index from the same records, in plain collections. It is as small as a careful
 * programmer would make it: equal strings are shared, and nested lists have no spare room.
 */
final class HeapIndex implements Index.Growing {
  private final List<IndexedClass> classes = new ArrayList<>();
  private final Map<String, Integer> callees = new HashMap<>();

  @Override
  public void add(ClassModel model) {
    classes.add(
        new IndexedClass(
            Bytecode.name(model).intern(),
            List.copyOf(Bytecode.supertypes(model).stream().map(String::intern).toList()),
            List.copyOf(model.methods().stream().map(this::read).toList())));
  }

  private IndexedMethod read(MethodModel method) {
    List<Call> calls = new ArrayList<>();
    Bytecode.forEachCall(
        method,
        (callee, line) ->
            calls.add(new Call(callees.computeIfAbsent(callee, _ -> callees.size()), line)));
    return new IndexedMethod(
        Bytecode.name(method).intern(), Bytecode.descriptor(method).intern(), List.copyOf(calls));
  }

  @Override
  public List<IndexedClass> classes() {
    return classes;
  }

  @Override
  public Map<String, Integer> callees() {
    return callees;
  }

  @Override
  public int[] callCounts() {
    int[] counts = new int[callees.size()];
    for (IndexedClass type : classes) {
      for (IndexedMethod method : type.methods()) {
        for (Call call : method.calls()) {
          counts[call.callee()]++;
        }
      }
    }
    return counts;
  }

  @Override
  public Map<String, Integer> subtypeCounts() {
    Map<String, Integer> counts = new HashMap<>();
    for (IndexedClass type : classes) {
      type.supertypes().forEach(supertype -> counts.merge(supertype, 1, Integer::sum));
    }
    return counts;
  }

  @Override
  public List<String> callSitesOf(String callee) {
    int wanted = callees.getOrDefault(callee, -1);
    List<String> sites = new ArrayList<>();
    for (IndexedClass type : classes) {
      for (IndexedMethod method : type.methods()) {
        for (Call call : method.calls()) {
          if (call.callee() == wanted) {
            sites.add(type.name() + "." + method.name() + ":" + call.line());
          }
        }
      }
    }
    return sites;
  }

  @Override
  public void close() {
    classes.clear();
    callees.clear();
  }
}
