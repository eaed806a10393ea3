package samples;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrString;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.NavigableSet;

/** Classes with their own constructors, and abstract types that get an implementation. */
public final class Classes {
  private Classes() {}

  /** A prefix allocator, varargs, a checked exception and a copy constructor. */
  @UsesAllocator
  public static final class Note implements AllocatorAware {
    final PmrString text;

    public Note(@AllocatorArg Allocator allocator, String... words) throws IOException {
      if (words.length == 0) {
        throw new IOException("no words");
      }
      text = new PmrString(String.join(" ", words), allocator);
    }

    public Note(Note other, @AllocatorArg Allocator allocator) {
      text = new PmrString(other.text, allocator);
    }

    @Override
    public Allocator allocator() {
      return text.allocator();
    }

    @Override
    public void close() {
      text.close();
    }
  }

  /** Generic, with a suffix allocator and no copy constructor. */
  @UsesAllocator
  public static final class Bag<T> implements AutoCloseable {
    final PmrArrayList<T> items;

    public Bag(TypeTraits<T> traits, @AllocatorArg Allocator allocator) {
      items = new PmrArrayList<>(traits, allocator);
    }

    @Override
    public void close() {
      items.close();
    }
  }

  /** Another allocator type. */
  @UsesAllocator(Arena.class)
  public static final class Buffer {
    final MemorySegment bytes;

    public Buffer(long size, @AllocatorArg Arena arena) {
      bytes = arena.allocate(size);
    }
  }

  /** A value, containers, and members of both other kinds. */
  @UsesAllocator
  public abstract static class Basket implements AllocatorAware {
    Basket() {}

    public abstract long getId();

    public abstract void setId(long id);

    public abstract PmrArrayList<Records.Order> orders();

    public abstract PmrHashMap<String, Long> totals();

    public abstract List<Note> notes();

    public abstract History history();
  }

  @UsesAllocator
  public interface History extends AllocatorAware {
    NavigableSet<Long> visits();

    List<History> earlier();
  }

  @UsesAllocator
  public interface Shelf<T> extends AllocatorAware {
    List<T> items();
  }
}
