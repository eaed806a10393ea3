package dev.pmr4j.internal.format;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.Stream;

/**
 * A part of a {@link Type}: a component, a case, a constant, or a container's key or element.
 *
 * @param formerNames known only to traits, never to a file
 * @param type its number in the schema, or {@link #NONE} for a constant
 * @param flag the offset of the byte that says whether it is there, or {@link #NONE}
 */
public record Member(String name, List<String> formerNames, int type, int offset, int flag) {
  public static final int NONE = -1;

  static Member unnamed(int type, long offset) {
    return new Member("", List.of(), type, Math.toIntExact(offset), NONE);
  }

  /** Returns this with more former names. */
  public Member formerly(List<String> names) {
    List<String> all = Stream.concat(formerNames.stream(), names.stream()).toList();
    return new Member(name, all, type, offset, flag);
  }

  public boolean mayBeNull() {
    return flag != NONE;
  }

  /** Returns whether it is there, given where the slot of its owner starts. */
  public boolean isPresent(MemorySegment memory, long at) {
    return flag == NONE || memory.get(JAVA_BOOLEAN, at + flag);
  }

  public void setPresent(MemorySegment memory, long at) {
    if (flag != NONE) {
      memory.set(JAVA_BOOLEAN, at + flag, true);
    }
  }
}
