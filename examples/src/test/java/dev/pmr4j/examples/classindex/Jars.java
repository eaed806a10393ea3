package dev.pmr4j.examples.classindex;

import static java.lang.constant.ConstantDescs.MTD_void;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Inputs whose contents are known. */
final class Jars {
  private Jars() {}

  /** Builds a {@code Runnable} that calls {@code gc} on lines 7 and 8, and {@code exit} on 9. */
  static byte[] task(String name) {
    ClassDesc system = ClassDesc.of("java.lang.System");
    return ClassFile.of()
        .build(
            ClassDesc.of(name),
            type ->
                type.withInterfaceSymbols(ClassDesc.of("java.lang.Runnable"))
                    .withMethod("poll", MTD_void, ClassFile.ACC_NATIVE, _ -> {})
                    .withMethodBody(
                        "run",
                        MTD_void,
                        ClassFile.ACC_PUBLIC,
                        code ->
                            code.lineNumber(7)
                                .invokestatic(system, "gc", MTD_void)
                                .lineNumber(8)
                                .invokestatic(system, "gc", MTD_void)
                                .lineNumber(9)
                                .iconst_0()
                                .invokestatic(system, "exit", MethodTypeDesc.ofDescriptor("(I)V"))
                                .return_()));
  }

  /** Writes a jar without compression, so that a test can find an entry's bytes in it. */
  static String write(Path jar, Map<String, byte[]> entries) throws IOException {
    try (var out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (var entry : new TreeMap<>(entries).entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return jar.toString();
  }
}
