package dev.pmr4j.it.misbehaviour;

import static dev.pmr4j.it.misbehaviour.Trigger.Site.CLOSE;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.DEALLOCATE;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.DESTROY_HOOK;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.FROM_STORED;
import static dev.pmr4j.it.misbehaviour.Trigger.Site.RECORD_CONSTRUCTOR;

import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What must hold after any misbehaviour, apart from the witnesses and the secrets. */
record Checks(Scenario scenario, Operations.Promise promise, boolean adopts) {
  /** Runs code that misbehaviour may stop, and returns what it threw, or null. */
  Throwable attempt(String what, Runnable code) {
    try {
      code.run();
      return null;
    } catch (RuntimeException | AssertionError | VirtualMachineError e) {
      if (!isDocumented(e)) {
        report(what, e);
      }
      return e;
    }
  }

  void mustSucceed(String what, Runnable code) {
    try {
      code.run();
    } catch (RuntimeException | AssertionError | VirtualMachineError e) {
      report(what, e);
    }
  }

  /** Reads a container after the operation, which threw the last argument unless that is null. */
  void survivor(
      Supplier<List<String>> reader, List<String> before, boolean mayHaveEnded, Throwable thrown) {
    try {
      List<String> after = reader.get();
      if (before != null && mustBeUnchanged(thrown) && !after.equals(before)) {
        Trigger.report("a container changed although the operation failed or only read");
      }
    } catch (RuntimeException | AssertionError | VirtualMachineError e) {
      if (!mayHaveEnded || !isRefusal(e)) {
        report("reading a survivor", e);
      }
    }
  }

  void nothingIsLeft(Memory memory) {
    if (!Owned.open.isEmpty()) {
      Trigger.report("an object was never closed");
    } else if (memory.leaks()) {
      Trigger.report("a block leaked");
    }
  }

  private boolean mustBeUnchanged(Throwable thrown) {
    return switch (promise) {
      case READS -> !scenario.act().modifies();
      case INSERTS -> thrown instanceof Trigger.Planted && !cameAfterTheChange();
      case REPLACES ->
          thrown instanceof Trigger.Planted && !cameAfterTheChange() && !mayHaveReadForDestroy();
      case NONE -> false;
    };
  }

  private boolean cameAfterTheChange() {
    Trigger.Site site = Trigger.firedAt();
    // An adopted object meets the construct hook only once it is in its place.
    boolean adopted =
        site == Trigger.Site.CONSTRUCT_HOOK && scenario.element() == Element.OBJECT && adopts;
    return adopted || site == CLOSE || site == DESTROY_HOOK || site == DEALLOCATE;
  }

  /** A destroy hook is given a copy of the element that has gone, and user code makes that copy. */
  private boolean mayHaveReadForDestroy() {
    Trigger.Site site = Trigger.firedAt();
    return scenario.hooks() != Scenario.Hooks.NONE
        && (site == FROM_STORED || site == RECORD_CONSTRUCTOR);
  }

  private boolean isDocumented(Throwable e) {
    if (Trigger.firedAt() == null) {
      return false;
    }
    if (scenario.act() == Scenario.Act.THROW) {
      return e instanceof Trigger.Planted;
    }
    return isRefusal(e) || (scenario.act().modifies() && missesAnElement(e));
  }

  private static boolean isRefusal(Throwable e) {
    return e instanceof IllegalStateException || e instanceof ConcurrentModificationException;
  }

  /** Tells an index that is no longer valid from an access outside a block. */
  private static boolean missesAnElement(Throwable e) {
    return e instanceof NoSuchElementException
        || (e instanceof IndexOutOfBoundsException
            && !(e instanceof ArrayIndexOutOfBoundsException)
            && !String.valueOf(e.getMessage()).contains("segment"));
  }

  private static void report(String what, Throwable e) {
    String origin =
        Arrays.stream(e.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("dev.pmr4j."))
            .limit(3)
            .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
            .collect(Collectors.joining(" < "));
    Trigger.report(
        "%s threw %s: %s, at %s"
            .formatted(what, e.getClass().getSimpleName(), e.getMessage(), origin));
  }
}
