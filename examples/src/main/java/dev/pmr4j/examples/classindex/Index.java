package dev.pmr4j.examples.classindex;

import java.lang.classfile.ClassModel;
import java.util.List;
import java.util.Map;

/** Classes and the calls that they make. Names are as in class files: {@code java/lang/Object}. */
interface Index extends AutoCloseable {
  /** An index that is being built. */
  interface Growing extends Index {
    void add(ClassModel model);
  }

  List<IndexedClass> classes();

  /** Numbers each method that is called, from 0, so that its long name is stored only once. */
  Map<String, Integer> callees();

  /** Counts the call sites of each callee, by its number. */
  int[] callCounts();

  /** Counts the direct subtypes of each type that has any. */
  Map<String, Integer> subtypeCounts();

  /** Finds where a method such as {@code java/lang/System.exit(I)V} is called. */
  List<String> callSitesOf(String callee);

  @Override
  void close();
}
