package dev.pmr4j.it.misbehaviour;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrString;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Containers full of secrets, which take whatever memory is free and must never change. */
final class Witnesses {
  private static final List<Integer> SIZES =
      List.of(
          24, 24, 24, 24, 16, 32, 32, 40, 48, 48, 56, 64, 72, 80, 96, 112, 128, 160, 192, 224, 256,
          320, 384, 512, 768, 1024);
  private static final Map<Integer, String> SECRETS = new HashMap<>();

  /** A secret that is held by reference, as instances of annotated classes are. */
  @UsesAllocator
  static final class Kept implements AllocatorAware {
    private final Allocator allocator;
    private boolean closed;

    Kept(@AllocatorArg Allocator allocator) {
      this.allocator = allocator;
    }

    @Override
    public Allocator allocator() {
      return allocator;
    }

    @Override
    public void close() {
      closed = true;
    }

    @Override
    public String toString() {
      Trigger.report("a witness's object was read");
      return "999";
    }
  }

  private record Witness(AllocatorAware container, Supplier<Boolean> isIntact) {}

  private final List<Witness> all = new ArrayList<>();

  /** Adds the few witnesses that lie beside the containers under test from the start. */
  void addNeighbours(Allocator allocator) {
    var texts = new PmrArrayList<>(TypeTraits.STRING, allocator);
    List<String> secrets = List.of(secret(24), secret(8));
    texts.addAll(secrets);
    all.add(new Witness(texts, () -> texts.equals(secrets)));

    var objects = new PmrArrayList<>(Witnesses_KeptTraits.INSTANCE, allocator);
    Kept kept = objects.emplace(Kept::new);
    all.add(new Witness(objects, () -> objects.getFirst() == kept && !kept.closed));
  }

  /** Takes the blocks that were freed last, of every size. */
  void fill(Memory memory) {
    Allocator allocator = Allocator.of(memory.resource());
    List<Integer> freeSizes = memory.freeSizes();
    for (int size : freeSizes.isEmpty() ? SIZES : freeSizes) {
      String secret = secret(size);
      var text = new PmrString(secret, allocator);
      all.add(new Witness(text, () -> text.toString().equals(secret)));
    }
    addNeighbours(allocator);
  }

  void check() {
    try {
      if (all.stream().allMatch(witness -> witness.isIntact.get())) {
        return;
      }
      Trigger.report("a witness was changed");
    } catch (RuntimeException e) {
      Trigger.report("a witness cannot be read");
    }
  }

  void close() {
    all.forEach(witness -> witness.container.close());
    all.clear();
  }

  /** Drops the witnesses, whose resource is about to end. */
  void forget() {
    check();
    all.clear();
  }

  private static String secret(int length) {
    return SECRETS.computeIfAbsent(length, String.valueOf(Values.SECRET)::repeat);
  }
}
