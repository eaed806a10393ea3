package dev.pmr4j.examples.classindex;

import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LineNumber;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/** What both indexes read from a class file. */
final class Bytecode {
  private Bytecode() {}

  static String name(ClassModel type) {
    return type.thisClass().asInternalName();
  }

  static String name(MethodModel method) {
    return method.methodName().stringValue();
  }

  static String descriptor(MethodModel method) {
    return method.methodType().stringValue();
  }

  static List<String> supertypes(ClassModel type) {
    return Stream.concat(type.superclass().stream(), type.interfaces().stream())
        .map(ClassEntry::asInternalName)
        .toList();
  }

  /** Reports the callee and line of each call, apart from {@code invokedynamic}, which has none. */
  static void forEachCall(MethodModel method, ObjIntConsumer<String> action) {
    if (method.code().isEmpty()) {
      return;
    }
    int line = 0;
    for (CodeElement element : method.code().get()) {
      if (element instanceof LineNumber number) {
        line = number.line();
      } else if (element instanceof InvokeInstruction call) {
        action.accept(call.owner().asInternalName() + "." + call.name() + call.type(), line);
      }
    }
  }
}
