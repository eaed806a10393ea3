package dev.pmr4j.internal.view;

import dev.pmr4j.internal.deep.Referents;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Transfers;
import java.util.Collection;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@code toString} of containers and views. Loggers and debuggers call it, so it never throws.
 */
public final class Descriptions {
  /** What this thread is describing, so that an element that leads back to it is noticed. */
  private static final ThreadLocal<@Nullable Open> INNERMOST = new ThreadLocal<>();

  private record Open(Store store, Class<?> face, @Nullable Open outer) {}

  private Descriptions() {}

  public static String of(Store store, Collection<?> elements) {
    return of(store, elements, "(this Collection)", () -> join(elements, "[", "]"));
  }

  public static String of(Store store, Map<?, ?> map) {
    return of(store, map, "(this Map)", () -> join(map.entrySet(), "{", "}"));
  }

  /** Returns a text, or another if this call comes from making that very text. */
  public static String of(Store store, Object face, String itself, Supplier<String> text) {
    Open outer = INNERMOST.get();
    int depth = 0;
    for (Open open = outer; open != null; open = open.outer, depth++) {
      if (open.face == face.getClass() && Transfers.isSame(open.store, store)) {
        return itself;
      }
    }
    INNERMOST.set(new Open(store, face.getClass(), outer));
    try {
      store.check();
      Referents.checkStack(
          depth); // An overflow while the JVM links a call site would break it for good.
      return text.get();
    } catch (RuntimeException | StackOverflowError failure) {
      return unreadable(failure);
    } finally {
      INNERMOST.set(outer);
    }
  }

  public static String join(Iterable<?> elements, String prefix, String suffix) {
    StringJoiner text = new StringJoiner(", ", prefix, suffix);
    for (Object element : elements) {
      text.add(ofElement(element));
    }
    return text.toString();
  }

  public static String ofElement(@Nullable Object element) {
    try {
      return String.valueOf(element);
    } catch (RuntimeException | StackOverflowError failure) {
      return unreadable(failure);
    }
  }

  private static String unreadable(Throwable failure) {
    return "(unreadable: " + failure + ")";
  }
}
