package dev.pmr4j.internal.save;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Refusal;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.collection.DeclaredCodec;
import dev.pmr4j.internal.deep.Level;
import dev.pmr4j.internal.format.Kind;
import dev.pmr4j.internal.format.Member;
import dev.pmr4j.internal.format.Rows;
import dev.pmr4j.internal.format.TraitsSchema;
import dev.pmr4j.internal.format.Type;
import dev.pmr4j.internal.list.ListStore;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Ordering;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.internal.text.StringStore;
import dev.pmr4j.internal.tree.TreeStore;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Copies one value into a file. It recurses only within a slot. Each level that it meets there
 * waits on a stack, and is complete before the next row of the level around it begins.
 */
final class Copier implements AutoCloseable {
  private static final int SMALL_LIST_BYTES = 16 << 10;

  private final TraitsSchema schema;
  private final Output output;
  private final Payloads payloads;
  private final int growths;
  private final Shape[] shapes;
  private final Workspace workspace = new Workspace();
  private final MemorySegment smallList = workspace.take(SMALL_LIST_BYTES);
  private final Deque<Job> jobs = new ArrayDeque<>();

  /**
   * A type, with what the inner loops ask of it.
   *
   * @param isPlain whether every byte of its slot is part of a number or a constant
   * @param hasLevels whether its slot may have a level in it
   */
  @SuppressWarnings("ArrayRecordComponent") // The inner loops go through it, and none compares it.
  private record Shape(Type type, Member[] members, boolean isPlain, boolean hasLevels) {}

  /** Starts an attempt at a put, which has run out of room so many times before. */
  Copier(TraitsSchema schema, Output output, int growths) {
    this.schema = schema;
    this.output = output;
    this.growths = growths;
    payloads = new Payloads(output);
    shapes = new Shape[schema.types().size()];
  }

  private Shape shape(int number) {
    if (shapes[number] == null) {
      shapes[number] = shapeOf(schema.type(number));
    }
    return shapes[number];
  }

  private Shape shapeOf(Type type) {
    Kind kind = type.kind();
    boolean isInline = !kind.isLevel() && kind != Kind.ENUM && kind != Kind.PRIMITIVES;
    List<Shape> parts =
        isInline ? type.members().stream().map(it -> shape(it.type())).toList() : List.of();
    boolean isPacked =
        (kind == Kind.RECORD || kind == Kind.VALUE)
            && parts.stream().allMatch(Shape::isPlain)
            && parts.stream().mapToInt(part -> part.type.size()).sum() == type.size();
    return new Shape(
        type,
        type.members().toArray(Member[]::new),
        kind.isScalar() || kind == Kind.ENUM || isPacked,
        kind.isLevel() || parts.stream().anyMatch(Shape::hasLevels));
  }

  /** Copies the value in a box, and returns the position of its slot, or zero if there is none. */
  long copyBox(int content, Codec<?> codec, List<?> box, @Nullable ListStore<?> stored)
      throws IOException {
    var type =
        new Type(
            Kind.BOX,
            "",
            Long.BYTES,
            0,
            List.of(new Member("", List.of(), content, 0, Member.NONE)));
    MemorySegment home = workspace.take(Long.BYTES).fill((byte) 0);
    Source source =
        stored != null && stored.element().equals(codec)
            ? new StoredSource(stored, false)
            : fromHeap(type, box, List.of(codec), null);
    jobs.push(new Job(type, codec, () -> source, home, 0, Scope.MIN_DEPTH));
    try {
      while (!jobs.isEmpty()) {
        Job job = jobs.getFirst();
        if (!job.advance()) {
          jobs.pop().close();
        }
      }
    } catch (Refusal refusal) {
      Job innermost = jobs.getFirst();
      jobs.forEach(job -> job.locate(refusal, !Policies.same(job, innermost)));
      throw refusal;
    }
    return home.get(JAVA_LONG_UNALIGNED, 0);
  }

  /** Copies a slot into zeros. A level in it would be at the given depth. */
  private void copy(
      int number, MemorySegment from, long at, Scope scope, MemorySegment to, long toAt, int depth)
      throws IOException {
    Shape shape = shape(number);
    Type type = shape.type;
    if (shape.isPlain) {
      MemorySegment.copy(from, at, to, toAt, type.size());
      return;
    }
    switch (type.kind()) {
      case STRING -> payloads.string(from, at, scope, to, toAt);
      case PRIMITIVES ->
          payloads.primitives(schema.type(type.first().type()).size(), from, at, scope, to, toAt);
      case NULLABLE, OPTIONAL, VALUE, RECORD -> {
        for (Member member : shape.members) {
          if (member.isPresent(from, at)) {
            member.setPresent(to, toAt);
            copy(
                member.type(),
                from,
                at + member.offset(),
                scope,
                to,
                toAt + member.offset(),
                depth);
          }
        }
      }
      case SEALED -> {
        int tag = type.tag(from, at);
        type.setTag(to, toAt, tag);
        copy(shape.members[tag].type(), from, at, scope, to, toAt, depth);
      }
      default -> copyLevel(number, from, at, scope, to, toAt, depth);
    }
  }

  private void copyLevel(
      int number, MemorySegment from, long at, Scope scope, MemorySegment to, long toAt, int depth)
      throws IOException {
    if (depth >= Scope.MAX_DEPTH) {
      throw Scope.tooDeep();
    }
    Type type = schema.type(number);
    Level<?> codec = (Level<?>) schema.codec(number);
    Object waiting = workspace.oneLevel.waiting(codec, from, at, scope);
    if (waiting != null) {
      queueValue(number, waiting, to, toAt, depth);
    } else if (type.kind() == Kind.EITHER) {
      int tag = type.tag(from, at);
      type.setTag(to, toAt, tag);
      copyLevel(type.members().get(tag).type(), from, at, scope, to, toAt, depth);
    } else if (type.kind() == Kind.BOX) {
      long block = from.get(JAVA_LONG_UNALIGNED, at);
      jobs.push(new Job(type, codec, () -> new StoredSource(block, scope), to, toAt, depth));
    } else if (type.kind() == Kind.TEXT) {
      payloads.text((StringStore) schema.container(number).borrow(from, at, scope), to, toAt);
    } else if (!copyAtOnce(type, from, at, scope, to, toAt)) {
      ContainerCodec<?, ?> container = schema.container(number);
      jobs.push(
          new Job(
              type,
              codec,
              () -> new StoredSource(container.borrow(from, at, scope), false),
              to,
              toAt,
              depth));
    }
  }

  /** Copies what needs no job: an empty container, and the commonest lists. */
  private boolean copyAtOnce(
      Type type, MemorySegment from, long at, Scope scope, MemorySegment to, long toAt)
      throws IOException {
    int size = (int) from.get(JAVA_LONG_UNALIGNED, at + Rows.SIZE);
    if (size == 0) {
      return true;
    }
    int element = type.first().type();
    Shape shape = shape(element);
    long stride = shape.type.size();
    if (type.kind() != Kind.LIST
        || shape.hasLevels
        || (!shape.isPlain && size * stride > SMALL_LIST_BYTES)) {
      return false;
    }
    long pointer = from.get(JAVA_LONG_UNALIGNED, at);
    long block;
    if (shape.isPlain) {
      block = payloads.block(pointer, size * stride, Long.BYTES, scope);
    } else {
      block = output.reserve(size * stride, Long.BYTES);
      smallList.asSlice(0, size * stride).fill((byte) 0);
      MemorySegment elements = scope.space().segment(pointer);
      for (long row = 0; row < size * stride; row += stride) {
        copy(element, elements, Space.offset(pointer) + row, scope.inner(), smallList, row, 0);
      }
      output.write(block, smallList, 0, size * stride);
    }
    Store.writeHeader(to, toAt, block, size, 0, size, 0);
    return true;
  }

  /** Queues a level that is still an object. */
  private void queueValue(int number, Object given, MemorySegment to, long toAt, int depth) {
    Type type = schema.type(number);
    Codec<?> codec = schema.codec(number);
    if (codec instanceof DeclaredCodec<?> declared) {
      DeclaredCodec.Choice choice = declared.choose(given);
      int tag = choice.isSecond() ? 1 : 0;
      if (type.kind() == Kind.EITHER) {
        type.setTag(to, toAt, tag);
        queueValue(type.members().get(tag).type(), choice.source(), to, toAt, depth);
      } else {
        jobs.push(new Job(type, codec, () -> sourceOf(number, choice.source()), to, toAt, depth));
      }
    } else {
      jobs.push(new Job(type, codec, () -> sourceOf(number, given), to, toAt, depth));
    }
  }

  @SuppressWarnings("unchecked") // The value came with these traits.
  private Source sourceOf(int number, Object value) {
    Type type = schema.type(number);
    List<Codec<?>> parts = schema.codec(number).parts();
    if (type.kind() == Kind.BOX) {
      return fromHeap(type, List.of(value), parts, null);
    }
    var container = (ContainerCodec<Object, ?>) schema.container(number);
    Store stored = Stores.find(value);
    if (stored != null && stored.codec().equals(container)) {
      return new StoredSource(stored, false);
    }
    return switch (type.kind()) {
      case ARRAY -> fromHeap(type, Arrays.asList((Object[]) value), parts, null);
      // Only a queue of our own is known to iterate in the order of its heap.
      case PRIORITY_QUEUE ->
          new StoredSource(container.build(value, Site.aside(workspace.top)), true);
      case TREE ->
          fromHeap(
              type,
              value,
              parts,
              ((TreeStore<?, ?>) container.open(Site.aside(workspace.top))).ordering());
      default -> fromHeap(type, value, parts, null);
    };
  }

  private Source fromHeap(
      Type type, Object value, List<Codec<?>> codecs, @Nullable Ordering<?> ordering) {
    List<HeapSource.Part> parts = new ArrayList<>(codecs.size());
    for (int i = 0; i < codecs.size(); i++) {
      boolean hasLevels = shape(type.members().get(i).type()).hasLevels;
      parts.add(
          new HeapSource.Part(
              codecs.get(i), hasLevels ? workspace.oneLevel.scope() : workspace.top));
    }
    return new HeapSource(value, parts, ordering, growths, workspace);
  }

  @Override
  public void close() {
    jobs.forEach(Job::close);
    workspace.close();
  }

  /** One level, from its source to its image. */
  private final class Job {
    private final Type type;
    private final Codec<?> codec;
    private final Supplier<Source> opener;
    private final MemorySegment home;
    private final long homeAt;
    private final int depth;
    private @Nullable Source source;
    private @Nullable Image image;
    private long row;

    Job(
        Type type,
        Codec<?> codec,
        Supplier<Source> opener,
        MemorySegment home,
        long homeAt,
        int depth) {
      this.type = type;
      this.codec = codec;
      this.opener = opener;
      this.home = home;
      this.homeAt = homeAt;
      this.depth = depth;
    }

    /** Copies rows until one has a level to wait for. Returns false once there are no more. */
    boolean advance() throws IOException {
      if (image == null) {
        source = opener.get();
        if (!source.next()) {
          source.finish();
          return false;
        }
        image = imageOf(source);
        copyRow(image);
      }
      while (Policies.same(jobs.getFirst(), this)) {
        image.closeRow(row);
        if (!image.source.next()) {
          image.finish(home, homeAt);
          image.source.finish();
          return false;
        }
        copyRow(image);
      }
      return true;
    }

    private Image imageOf(Source source) throws IOException {
      Rows rows = Rows.of(type, schema.types());
      return switch (type.kind()) {
        case HASH, LINKED_HASH ->
            new TableImage(type.kind(), codec.parts().getFirst(), output, workspace, rows, source);
        case LONG_HASH -> new LongTableImage(output, workspace, rows, source);
        case TREE -> new TreeImage(output, workspace, rows, source);
        default -> new RowsImage(type.kind(), output, workspace, rows, source);
      };
    }

    private void copyRow(Image into) throws IOException {
      row = into.openRow();
      copyPart(type.first(), into.source.key, into.buffer, row + into.rows.key());
      if (type.isMap()) {
        copyPart(type.members().getLast(), into.source.value, into.buffer, row + into.rows.value());
      }
    }

    private void copyPart(Member part, Place from, MemorySegment to, long toAt) throws IOException {
      copy(part.type(), from.memory, from.at, from.scope, to, toAt, depth + 1);
    }

    /** Adds this level to a refusal's path, with a gap for the components that lie below it. */
    void locate(Refusal refusal, boolean isOuter) {
      if (source == null) {
        return;
      }
      if (isOuter && !schema.type(type.members().getLast().type()).kind().isLevel()) {
        var _ = refusal.afterGap();
      }
      if (type.kind() != Kind.BOX) {
        source.locate(refusal);
      }
    }

    void close() {
      if (image != null) {
        image.close();
      }
    }
  }
}
