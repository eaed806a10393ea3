package dev.pmr4j.internal.memory;

import java.util.Objects;
import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;

/**
 * Reports to Flight Recorder. The event classes load only once a recorder has started, so the
 * runtime needs no {@code jdk.jfr} and pays one field read for each chunk while it is off.
 */
public final class MemoryEvents {
  private static final boolean AVAILABLE =
      Objects.requireNonNull(ModuleLayer.boot())
          .findModule("jdk.jfr")
          .map(MemoryEvents.class.getModule()::canRead)
          .orElse(false);

  private MemoryEvents() {}

  /** Reports that a resource took a chunk from its upstream or from the operating system. */
  public static void chunkAcquired(Object resource, long byteSize) {
    if (recording()) {
      ChunkEvent.emit(resource, byteSize, true);
    }
  }

  /** Reports that a resource gave a chunk back. */
  public static void chunkReturned(Object resource, long byteSize) {
    if (recording()) {
      ChunkEvent.emit(resource, byteSize, false);
    }
  }

  /** Reports that a resource refused a request. */
  public static void refused(Object resource, long byteSize, long byteAlignment, String reason) {
    if (recording()) {
      RefusalEvent.emit(resource, byteSize, byteAlignment, reason);
    }
  }

  private static boolean recording() {
    return AVAILABLE && FlightRecorder.isInitialized();
  }

  @Name("dev.pmr4j.Chunk")
  @Label("Chunk")
  @Description("A resource took a chunk of memory, or gave one back")
  @Category("pmr4j")
  static final class ChunkEvent extends Event {
    @Label("Resource")
    String resource = "";

    @Label("Size")
    @DataAmount
    long size;

    @Label("Acquired")
    boolean acquired;

    static void emit(Object resource, long byteSize, boolean acquired) {
      var event = new ChunkEvent();
      if (event.shouldCommit()) {
        event.resource = resource.toString();
        event.size = byteSize;
        event.acquired = acquired;
        event.commit();
      }
    }
  }

  @Name("dev.pmr4j.Refusal")
  @Label("Refusal")
  @Description("A resource could not meet a request")
  @Category("pmr4j")
  static final class RefusalEvent extends Event {
    @Label("Resource")
    String resource = "";

    @Label("Size")
    @DataAmount
    long size;

    @Label("Alignment")
    long alignment;

    @Label("Reason")
    String reason = "";

    static void emit(Object resource, long byteSize, long byteAlignment, String reason) {
      var event = new RefusalEvent();
      if (event.shouldCommit()) {
        event.resource = resource.toString();
        event.size = byteSize;
        event.alignment = byteAlignment;
        event.reason = reason;
        event.commit();
      }
    }
  }
}
