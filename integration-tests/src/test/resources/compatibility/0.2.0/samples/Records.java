package samples;

import dev.pmr4j.StoredWith;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import java.math.BigDecimal;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;

/** Records of every shape that is generated differently. */
public final class Records {
  private Records() {}

  public enum Side {
    BUY,
    SELL
  }

  @UsesAllocator
  public record Line(int sku, long price) {}

  @UsesAllocator
  public record Order(long id, String symbol, Side side, Line best, List<Line> lines) {}

  @UsesAllocator
  public record Scalars(boolean flag, byte tiny, short small, char letter, float f, double d) {}

  @UsesAllocator
  @StoredWith(Uris.class)
  public record Mixed(
      Integer boxed,
      BigDecimal amount,
      byte[] raw,
      Optional<String> comment,
      Set<String> tags,
      Map<String, Line> byName,
      SortedMap<Long, String> sorted,
      URI link) {}

  static final class Uris {
    static final TypeTraits<URI> TRAITS =
        TypeTraits.STRING.map(URI.class, URI::toString, URI::create);
  }

  @UsesAllocator
  public record Pair<A, B>(A first, B second) {}

  @UsesAllocator
  public record Node(int value, Node next, List<Node> children) {}

  @UsesAllocator
  public sealed interface Expr {}

  @UsesAllocator
  public record Constant(double value) implements Expr {}

  @UsesAllocator
  public record Sum(Expr left, Expr right) implements Expr {}

  @UsesAllocator
  public record Range(int low, int high) {
    public Range {
      if (low > high) {
        throw new IllegalArgumentException("low > high");
      }
    }
  }

  /** Several lists, one of them behind a written accessor. */
  @UsesAllocator
  public record Basket(List<String> list, List<Line> lines, List<List<Long>> rows) {
    @Override
    public List<Line> lines() {
      return List.copyOf(lines);
    }
  }

  /** A key with its own equality. */
  @UsesAllocator
  public record Name(String text) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Name name && text.equalsIgnoreCase(name.text);
    }

    @Override
    public int hashCode() {
      return text.length();
    }
  }
}
