package dev.pmr4j.internal.codec;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;

import dev.pmr4j.internal.memory.Cleanups;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** The blocks that the parts of a slot own, where each part may be null. */
public final class OwnedFields implements OwnedBlocks {
  /** For a slot whose bytes alone are a copy of it. */
  public static final OwnedFields NONE = new OwnedFields(new Field[0]);

  private final Field[] fields;

  private record Field(long offset, long flagOffset, OwnedBlocks blocks) {
    boolean isPresent(MemorySegment memory, long at) {
      return memory.get(JAVA_BOOLEAN, at + flagOffset);
    }
  }

  private OwnedFields(Field[] fields) {
    this.fields = fields;
  }

  /** Returns these fields and one more, or null if that has no {@link Codec#ownedBlocks}. */
  public @Nullable OwnedFields and(NullableCodec<?> part, long offset, Scope scope) {
    OwnedBlocks blocks = part.stored().ownedBlocks(scope);
    if (blocks == null) {
      return null;
    }
    Field[] more = new Field[fields.length + 1];
    System.arraycopy(fields, 0, more, 0, fields.length);
    more[fields.length] = new Field(offset, offset + part.flagOffset(), blocks);
    return new OwnedFields(more);
  }

  @Override
  public void duplicate(MemorySegment memory, long at, Scope from, Scope to) {
    int done = 0;
    try {
      for (; done < fields.length; done++) {
        Field field = fields[done];
        if (field.isPresent(memory, at)) {
          field.blocks.duplicate(memory, at + field.offset, from, to);
        }
      }
    } catch (Throwable failure) {
      int complete = done;
      Cleanups.closeAfter(failure, () -> freeFirst(complete, memory, at, to));
      throw failure;
    }
  }

  @Override
  public void free(MemorySegment memory, long at, Scope scope) {
    freeFirst(fields.length, memory, at, scope);
  }

  private void freeFirst(int count, MemorySegment memory, long at, Scope scope) {
    for (int i = count - 1; i >= 0; i--) {
      Field field = fields[i];
      if (field.isPresent(memory, at)) {
        field.blocks.free(memory, at + field.offset, scope);
      }
    }
  }
}
