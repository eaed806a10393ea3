package dev.pmr4j.examples.classindex;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.PoolResource;
import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.util.List;
import java.util.Map;

/** The index as flat records in a pool, written in place by their generated cursors. */
final class OffHeapIndex implements FlatIndex, Index.Growing {
  private final PoolResource pool;
  private final MonotonicResource scratch;
  private final List<IndexedClass> classes;
  private final Map<String, Integer> callees;

  OffHeapIndex(MemoryResource upstream) {
    pool = new PoolResource(upstream);
    scratch = new MonotonicResource(upstream);
    classes = new PmrArrayList<>(IndexedClassTraits.INSTANCE, Allocator.of(pool));
    callees = new PmrHashMap<>(TypeTraits.STRING, TypeTraits.INT, Allocator.of(pool));
  }

  /**
   * Lets the class's lists grow in scratch memory, then copies it to the pool at its final size.
   */
  @Override
  public void add(ClassModel model) {
    scratch.reset();
    var draft = new PmrArrayList<>(IndexedClassTraits.INSTANCE, Allocator.of(scratch));
    var type = IndexedClassTraits.cursor(draft);
    type.append(Bytecode.name(model), Bytecode.supertypes(model), List.of());
    var methods = type.methodsCursor();
    for (MethodModel method : model.methods()) {
      methods.append(Bytecode.name(method), Bytecode.descriptor(method), List.of());
      var calls = methods.callsCursor();
      Bytecode.forEachCall(method, (callee, line) -> calls.append(numberOf(callee), line));
    }
    classes.addAll(draft);
  }

  private int numberOf(String callee) {
    return callees.computeIfAbsent(callee, _ -> callees.size());
  }

  @Override
  public List<IndexedClass> classes() {
    return classes;
  }

  @Override
  public Map<String, Integer> callees() {
    return callees;
  }

  /** Returns a few chunks, and visits no record. */
  @Override
  public void close() {
    scratch.close();
    pool.close();
  }
}
