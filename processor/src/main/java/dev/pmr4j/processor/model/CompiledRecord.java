package dev.pmr4j.processor.model;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.RecordComponentInfo;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.LineNumber;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;

/**
 * Finds the written members of a record that is processed from its class file, as in Gradle's
 * incremental builds. No flag marks them there, so this looks at their code.
 */
final class CompiledRecord {
  private final List<MethodModel> methods;
  private final List<RecordComponentInfo> components;

  private CompiledRecord(ClassModel record) {
    methods = record.methods();
    components = record.findAttribute(Attributes.record()).orElseThrow().components();
  }

  static WrittenMembers read(JavaFileObject classFile) throws IOException {
    try (InputStream in = classFile.openInputStream()) {
      var record = new CompiledRecord(ClassFile.of().parse(in.readAllBytes()));
      return new WrittenMembers(
          record.methods.stream().noneMatch(record::isImplicitConstructor),
          record.methods.stream()
              .filter(method -> method.methodName().equalsString("equals"))
              .noneMatch(CompiledRecord::isImplicitObjectMethod),
          !record.components.stream().allMatch(record::hasImplicitAccessor));
    }
  }

  /** Its code decides what is safe. The other signs only tell it from a twin that was written. */
  private boolean isImplicitConstructor(MethodModel method) {
    MethodTypeDesc canonical =
        MethodTypeDesc.of(
            ConstantDescs.CD_void,
            components.stream().map(RecordComponentInfo::descriptorSymbol).toList());
    return method.methodName().equalsString(ConstantDescs.INIT_NAME)
        && method.methodTypeSymbol().equals(canonical)
        && onlyAssignsComponents(method)
        && !isCompact(method)
        && code(method, LineNumber.class).count() <= 1;
  }

  private boolean onlyAssignsComponents(MethodModel constructor) {
    List<Instruction> all = instructions(constructor);
    if (all.size() != 3 * components.size() + 3 || all.get(1).opcode() != Opcode.INVOKESPECIAL) {
      return false;
    }
    Iterator<Instruction> code = all.listIterator(2);
    int slot = 1;
    for (RecordComponentInfo component : components) {
      if (!(loads(code.next(), 0)
          && loads(code.next(), slot)
          && code.next() instanceof FieldInstruction store
          && store.name().equals(component.name()))) {
        return false;
      }
      slot += TypeKind.from(component.descriptorSymbol()).slotSize();
    }
    return true;
  }

  private static boolean loads(Instruction instruction, int slot) {
    return instruction instanceof LoadInstruction load && load.slot() == slot;
  }

  private static boolean isCompact(MethodModel constructor) {
    return constructor.findAttribute(Attributes.methodParameters()).stream()
        .flatMap(attribute -> attribute.parameters().stream())
        .anyMatch(parameter -> (parameter.flagsMask() & ClassFile.ACC_MANDATED) != 0);
  }

  /** No source can call this bootstrap method. */
  private static boolean isImplicitObjectMethod(MethodModel method) {
    return instructions(method).stream()
        .anyMatch(
            instruction ->
                instruction instanceof InvokeDynamicInstruction call
                    && call.bootstrapMethod()
                        .owner()
                        .descriptorString()
                        .equals("Ljava/lang/runtime/ObjectMethods;"));
  }

  /** It goes by the order of the methods, as {@link ImplicitMembers} has to, so that they agree. */
  private boolean hasImplicitAccessor(RecordComponentInfo component) {
    return methods.stream()
        .dropWhile(method -> !isImplicitObjectMethod(method))
        .filter(method -> method.methodName().equals(component.name()))
        .filter(method -> method.methodTypeSymbol().parameterCount() == 0)
        .filter(method -> (method.flags().flagsMask() & ClassFile.ACC_BRIDGE) == 0)
        .map(CompiledRecord::instructions)
        .anyMatch(code -> code.size() == 3 && code.get(1).opcode() == Opcode.GETFIELD);
  }

  private static List<Instruction> instructions(MethodModel method) {
    return code(method, Instruction.class).toList();
  }

  private static <E extends CodeElement> Stream<E> code(MethodModel method, Class<E> kind) {
    return method.code().stream()
        .flatMap(code -> code.elementStream())
        .filter(kind::isInstance)
        .map(kind::cast);
  }
}
