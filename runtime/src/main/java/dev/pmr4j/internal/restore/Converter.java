package dev.pmr4j.internal.restore;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.format.Flaw;
import dev.pmr4j.internal.format.Kind;
import dev.pmr4j.internal.format.SchemaText;
import dev.pmr4j.internal.format.TraitsSchema;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.record.RecordCodec;
import dev.pmr4j.internal.restore.Plan.Link;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;

/**
 * Builds a value anew by its plan, in the containers that any other value would go into. Parts that
 * need no change keep their blocks in the file. It recurses only within a slot, as saving does.
 */
final class Converter {
  private final Values values;
  private final TraitsSchema traits;

  /** The work that waits. Each step returns false once it has no more to do. */
  private final Deque<BooleanSupplier> steps = new ArrayDeque<>();

  Converter(Values values, TraitsSchema traits) {
    this.values = values;
    this.traits = traits;
  }

  /** Returns a new block with the converted value. */
  long convert(Plan plan, long slot, Scope scope) {
    long block = zeros(plan.to.size(), scope);
    convert(plan, slot, scope.space().segment(block), Space.offset(block), scope);
    while (!steps.isEmpty()) {
      if (!steps.getFirst().getAsBoolean()) {
        steps.pop();
      }
    }
    return block;
  }

  private static long zeros(long byteSize, Scope scope) {
    long block = scope.allocate(byteSize, Long.BYTES);
    scope.space().slice(block, byteSize).fill((byte) 0);
    return block;
  }

  /** Fills a slot of zeros. */
  private void convert(Plan plan, long from, MemorySegment to, long at, Scope scope) {
    switch (plan.differs || plan.holdsUnsure ? plan.step : Plan.Step.KEEP) {
      case KEEP -> MemorySegment.copy(values.memory, from, to, at, plan.to.size());
      case WIDEN -> Widening.apply(plan.from.kind(), values.memory, from, plan.to.kind(), to, at);
      case WIDEN_ARRAY -> widenArray(plan.links.getFirst().next(), from, to, at, scope);
      case PARTS -> convertParts(plan, from, to, at, scope);
      case CASES ->
          convertCase(plan, plan.links.get(values.tag(plan.from, from)), from, to, at, scope);
      case CHOOSE -> convertCase(plan, plan.links.getFirst(), from, to, at, scope);
      case UNBOX -> {
        Plan content = plan.links.getFirst().next();
        later(content, values.visit(values.word(from), content.from.size()), to, at, scope);
      }
      case BOX -> box(plan.links.getFirst().next(), from, to, at, scope);
      case ELEMENTS -> convertLevel(plan, from, to, at, scope);
    }
  }

  private void later(Plan plan, long from, MemorySegment to, long at, Scope scope) {
    later(() -> convert(plan, from, to, at, scope));
  }

  /** Has some work wait for all that is queued after it. */
  private void later(Runnable work) {
    steps.push(
        () -> {
          steps.pop();
          work.run();
          return true;
        });
  }

  private void widenArray(Plan element, long from, MemorySegment to, long at, Scope scope) {
    long length = values.memory.get(JAVA_INT_UNALIGNED, from + 8);
    if (length != 0) {
      long source = values.visit(values.word(from), length * element.from.size());
      long block = scope.allocate(length * element.to.size(), element.to.size());
      MemorySegment target = scope.space().segment(block);
      for (long i = 0; i < length; i++) {
        convert(
            element,
            source + i * element.from.size(),
            target,
            Space.offset(block) + i * element.to.size(),
            scope);
      }
      to.set(JAVA_LONG_UNALIGNED, at, block);
      to.set(JAVA_INT_UNALIGNED, at + 8, (int) length);
    }
  }

  private void convertParts(Plan plan, long from, MemorySegment to, long at, Scope scope) {
    if (plan.defaults != null) {
      MemorySegment.copy(plan.defaults, 0, to, at, plan.to.size());
      // The named value itself may be larger than the heap, and nothing searches for it.
      if (scope.depth() > 0
          && traits.codec(plan.toNumber) instanceof RecordCodec<?> record
          && !record.mapper().allowsBlanks()) {
        later(() -> construct(record, to, at, scope));
      }
    }
    for (Link link : plan.links) {
      if (link.from().isPresent(values.memory, from)) {
        link.target().setPresent(to, at);
        convert(link.next(), from + link.from().offset(), to, at + link.target().offset(), scope);
      }
    }
  }

  /**
   * Passes a record through its constructor, which may replace the defaults of added components.
   * Searches compare in place, and so would miss a record that reads otherwise than it is stored.
   * The blocks that it had may be the file's, so they stay until the snapshot closes.
   */
  private static <T> void construct(RecordCodec<T> codec, MemorySegment to, long at, Scope scope) {
    T record = codec.read(to, at, scope);
    if (!codec.matches(record, to, at, scope)) {
      codec.write(record, to, at, scope);
    }
  }

  private void convertCase(
      Plan plan, Link link, long from, MemorySegment to, long at, Scope scope) {
    if (link.to() == null) {
      throw Flaw.mismatch(
          plan.path(),
          "a value is a %s, which %s no longer has. Put it back, or mark its new name with @FormerName"
              .formatted(SchemaText.printable(link.from().name()), plan.to.name()));
    }
    plan.to.setTag(to, at, link.tag());
    if (link.plan() != null) {
      convert(link.next(), from + link.from().offset(), to, at, scope);
    }
  }

  private void box(Plan content, long from, MemorySegment to, long at, Scope scope) {
    long block = zeros(content.to.size(), scope);
    to.set(JAVA_LONG_UNALIGNED, at, block);
    later(content, from, scope.space().segment(block), Space.offset(block), scope.inner());
  }

  private void convertLevel(Plan plan, long from, MemorySegment to, long at, Scope scope) {
    var rows = new Listing(values, plan.from, from);
    if (plan.to.kind() == Kind.BOX) {
      rows.next();
      box(plan.links.getFirst().next(), rows.slot(0), to, at, scope);
    } else if (rows.size > 0) {
      var assembly = new Assembly(traits.container(plan.toNumber), rows.size, plan, scope);
      steps.push(() -> nextRow(plan, rows, assembly, to, at));
    }
  }

  private boolean nextRow(Plan plan, Listing rows, Assembly assembly, MemorySegment to, long at) {
    assembly.takeRow();
    if (!rows.next()) {
      assembly.finish(to, at);
      return false;
    }
    assembly.openRow();
    for (int part = 0; part < plan.links.size(); part++) {
      convert(
          plan.links.get(part).next(),
          rows.slot(part),
          assembly.memory,
          assembly.slot(part),
          assembly.ofElements());
    }
    return true;
  }
}
