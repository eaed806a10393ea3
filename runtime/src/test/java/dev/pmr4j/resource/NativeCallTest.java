package dev.pmr4j.resource;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import org.junit.jupiter.api.Test;

final class NativeCallTest {
  @SuppressWarnings("restricted") // The test calls C; the library never does.
  private static MethodHandle function(String name, MemoryLayout result, MemoryLayout... params) {
    Linker linker = Linker.nativeLinker();
    return linker.downcallHandle(
        linker.defaultLookup().findOrThrow(name), FunctionDescriptor.of(result, params));
  }

  @Test
  void aResourceHoldsArgumentsAndReceivesAReturnedStruct() throws Throwable {
    MethodHandle strlen = function("strlen", JAVA_LONG, ADDRESS);
    MethodHandle div =
        function("div", MemoryLayout.structLayout(JAVA_INT, JAVA_INT), JAVA_INT, JAVA_INT);
    try (var budget = new TrackingResource("native", 64, Resources.system())) {
      assertEquals(5, (long) strlen.invoke(budget.allocateFrom("pmr4j")));
      var quotient = (MemorySegment) div.invoke(budget, 17, 5);
      assertArrayEquals(new int[] {3, 2}, quotient.toArray(JAVA_INT));
      assertEquals(6 + 8, budget.bytesInUse());
    }
  }

  @Test
  void aTestResourceFindsNativeWritesOnEitherSideOfABlock() throws Throwable {
    MethodHandle memset = function("memset", ADDRESS, ADDRESS, JAVA_INT, JAVA_LONG);
    var resource = new TestResource();
    for (int shift : new int[] {-1, 1}) {
      MemorySegment block = resource.allocate(10);
      memset.invoke(MemorySegment.ofAddress(block.address() + shift), 0, 10L);
      resource.deallocate(block, 1);
    }
    String report = assertThrows(IllegalStateException.class, resource::close).getMessage();
    assertTrue(report.contains("before the start") && report.contains("past the end"), report);
  }
}
