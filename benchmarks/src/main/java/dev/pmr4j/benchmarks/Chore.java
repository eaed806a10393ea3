package dev.pmr4j.benchmarks;

import static dev.pmr4j.benchmarks.Comparison.expect;
import static dev.pmr4j.benchmarks.Comparison.shuffled;
import static java.util.Objects.requireNonNull;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.PoolResource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The code that a new user writes: {@code java.util} calls, the default resource, and nothing
 * presized. Each round checks its result against one that was worked out from the input alone.
 */
enum Chore {
  FOR_EACH("For-each over flat records", 1_000_000) {
    @Override
    LongSupplier prepare(Side side) {
      List<Line> lines = listOfLines(side, count);
      long sum = lines(count).mapToLong(Chore::cost).sum();
      return () -> {
        long total = 0;
        for (Line line : lines) {
          total += line.quantity() * line.price();
        }
        return expect(sum, total);
      };
    }
  },

  STREAM("A filtered stream of them", 1_000_000) {
    @Override
    LongSupplier prepare(Side side) {
      List<Line> lines = listOfLines(side, count);
      long sum = lines(count).mapToLong(line -> line.quantity() > 2 ? line.price() : 0).sum();
      return () ->
          expect(
              sum, lines.stream().filter(line -> line.quantity() > 2).mapToLong(Line::price).sum());
    }
  },

  NESTED("Add nested records, read them, drop them", 1000) {
    @Override
    LongSupplier prepare(Side side) {
      long sum = IntStream.range(0, count).mapToLong(i -> Order.of(i, 0).digest()).sum();
      return () -> {
        List<Order> orders = side.list(OrderTraits.INSTANCE);
        for (int i = 0; i < count; i++) {
          orders.add(Order.of(i, 0));
        }
        long total = 0;
        for (Order order : orders) {
          total += order.digest();
        }
        side.drop(orders);
        return expect(sum, total);
      };
    }
  },

  SORT("Sort records by a comparator", 200_000) {
    @Override
    LongSupplier prepare(Side side) {
      int[] numbers = shuffled(count);
      return () -> {
        List<Line> lines = side.list(LineTraits.INSTANCE);
        for (int number : numbers) {
          lines.add(lineOf(number));
        }
        lines.sort(Comparator.comparingLong(Line::price));
        int next = 0;
        for (Line line : lines) {
          expect(next++, line.sku() - (line.quantity() - 1));
        }
        side.drop(lines);
        return expect(count, next);
      };
    }
  },

  QUEUE("A priority queue of records", 200_000) {
    @Override
    LongSupplier prepare(Side side) {
      int[] numbers = shuffled(count);
      return () -> {
        Queue<Line> lines = side.queue(LineTraits.INSTANCE, Comparator.comparingLong(Line::price));
        for (int number : numbers) {
          lines.add(lineOf(number));
        }
        int next = 0;
        for (Line line; (line = lines.poll()) != null; ) {
          expect(next++, line.sku() - (line.quantity() - 1));
        }
        side.drop(lines);
        return expect(count, next);
      };
    }
  },

  COUNT("Count words with `merge`", 200_000) {
    @Override
    LongSupplier prepare(Side side) {
      String[] words = words(count, count / 10);
      long letters = Arrays.stream(words).mapToLong(String::length).sum();
      long distinct = Arrays.stream(words).distinct().count();
      return () -> {
        Map<String, Integer> counts = side.hashMap(TypeTraits.STRING, TypeTraits.INT);
        for (String word : words) {
          counts.merge(word, 1, Integer::sum);
        }
        long total = 0;
        for (Map.Entry<String, Integer> entry : counts.entrySet()) {
          total += (long) entry.getKey().length() * entry.getValue();
        }
        expect(distinct, counts.size());
        side.drop(counts);
        return expect(letters, total);
      };
    }
  },

  GROUP("Group with `computeIfAbsent(...).add`", 200_000) {
    private static final int GROUPS = 1000;

    @Override
    LongSupplier prepare(Side side) {
      int[] numbers = shuffled(count);
      long sum = lines(count).mapToLong(line -> line.sku() % GROUPS).sum();
      return () -> {
        Map<Integer, List<Line>> groups =
            side.hashMap(TypeTraits.INT, PmrArrayList.traits(LineTraits.INSTANCE));
        for (int number : numbers) {
          Line line = lineOf(number);
          groups.computeIfAbsent(line.sku() % GROUPS, _ -> new ArrayList<>()).add(line);
        }
        long total = 0;
        for (List<Line> group : groups.values()) {
          total += (long) group.size() * (group.getLast().sku() % GROUPS);
        }
        side.drop(groups);
        return expect(sum, total);
      };
    }
  },

  VALUES("Iterate a map's values", 200_000) {
    @Override
    LongSupplier prepare(Side side) {
      Map<Long, Line> lines = side.hashMap(TypeTraits.LONG, LineTraits.INSTANCE);
      for (int i = 0; i < count; i++) {
        lines.put((long) i, lineOf(i));
      }
      long sum = lines(count).mapToLong(Chore::cost).sum();
      return () -> {
        long total = 0;
        for (Line line : lines.values()) {
          total += line.quantity() * line.price();
        }
        return expect(sum, total);
      };
    }
  },

  SORTED_MAP("A sorted map with long string keys", 50_000) {
    @Override
    LongSupplier prepare(Side side) {
      String[] paths =
          Arrays.stream(shuffled(count))
              .mapToObj(i -> "/customers/region-" + i % 16 + "/accounts/" + i + "/settings")
              .toArray(String[]::new);
      return () -> {
        Map<String, Integer> numbers = side.treeMap(TypeTraits.STRING, TypeTraits.INT);
        for (int i = 0; i < count; i++) {
          numbers.put(paths[i], i);
        }
        for (int i = 0; i < count; i++) {
          expect(i, requireNonNull(numbers.get(paths[i])));
        }
        int size = numbers.size();
        side.drop(numbers);
        return expect(count, size);
      };
    }
  },

  TEXTS("Store and read 2 KB strings", 1000) {
    private static final int LENGTH = 2048;

    @Override
    LongSupplier prepare(Side side) {
      String prose = String.join(" ", words(count + LENGTH, count));
      String[] pages =
          IntStream.range(0, count)
              .mapToObj(i -> prose.substring(i, i + LENGTH))
              .toArray(String[]::new);
      long sum = IntStream.range(0, count).mapToLong(i -> LENGTH + pages[i].charAt(i)).sum();
      return () -> {
        List<String> texts = side.texts();
        for (String page : pages) {
          texts.add(page);
        }
        long total = 0;
        for (int i = 0; i < count; i++) {
          String text = texts.get(i);
          total += text.length() + text.charAt(i);
        }
        side.drop(texts);
        return expect(sum, total);
      };
    }
  },

  DEEP_COPY("Deep copy into another resource", 10_000) {
    @Override
    LongSupplier prepare(Side side) {
      List<Order> orders = side.list(OrderTraits.INSTANCE);
      for (int i = 0; i < count; i++) {
        orders.add(Order.of(i, 0));
      }
      PoolResource other = new PoolResource();
      Random random = new Random(Comparison.SEED);
      return () -> {
        List<Order> copy = side.deepCopy(orders, other, Chore::rebuild);
        // Reading them all would cost as much as copying them.
        int sample = random.nextInt(count);
        expect(count, copy.size());
        long digest = copy.get(sample).digest();
        side.drop(copy);
        return expect(Order.of(sample, 0).digest(), digest);
      };
    }
  };

  final String title;

  /** The elements of one round. */
  final int count;

  Chore(String title, int count) {
    this.title = title;
    this.count = count;
  }

  /** Makes the input, and returns one round of the work. */
  abstract LongSupplier prepare(Side side);

  private static Line lineOf(int number) {
    return Line.of(number, number & 3);
  }

  private static Stream<Line> lines(int count) {
    return IntStream.range(0, count).mapToObj(Chore::lineOf);
  }

  private static List<Line> listOfLines(Side side, int count) {
    List<Line> lines = side.list(LineTraits.INSTANCE);
    for (int i = 0; i < count; i++) {
      lines.add(lineOf(i));
    }
    return lines;
  }

  private static long cost(Line line) {
    return line.quantity() * line.price();
  }

  private static Order rebuild(Order order) {
    List<Line> lines = new ArrayList<>(order.lines().size());
    for (Line line : order.lines()) {
      lines.add(new Line(line.sku(), line.quantity(), line.price()));
    }
    return new Order(order.id(), order.symbol(), lines);
  }

  /** Splits a text of words with 3 to 12 letters, of which some are far more common than others. */
  private static String[] words(int count, int vocabulary) {
    Random random = new Random(Comparison.SEED);
    String[] known = new String[vocabulary];
    for (int i = 0; i < vocabulary; i++) {
      StringBuilder word = new StringBuilder();
      random.ints(random.nextInt(3, 13), 'a', 'z' + 1).forEach(word::appendCodePoint);
      known[i] = word.toString();
    }
    StringBuilder text = new StringBuilder(known[0]);
    for (int i = 1; i < count; i++) {
      text.append(' ').append(known[(int) (vocabulary * Math.pow(random.nextDouble(), 3))]);
    }
    return text.toString().split(" ", -1);
  }
}
