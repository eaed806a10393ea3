package dev.pmr4j.processor.check.code;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.ExecutableElement;

/** What the name of a method says about ownership, for calls whose body cannot be read. */
public final class Conventions {
  private static final Pattern FLUENT =
      Pattern.compile("(write|set|add|append|put|fill|touch|clear|skip|asSlice).*");
  private static final Pattern LIVENESS =
      Pattern.compile("refCnt|(get)?[rR]ef(erence)?Count|is(Open|Closed|Alive|Released)");
  private static final Pattern ALIVE = Pattern.compile("is(Open|Alive)");
  private static final Pattern FILLING = Pattern.compile("(re)?([aA]lloc|open|init|start).*");
  private static final Pattern MAPPING = Pattern.compile("map|mapToObj|generate");
  private static final Pattern EXPECTING_FAILURE =
      Pattern.compile("(assert|expect|catch|is).*Throw(s.*|n.*|able.*)");
  private static final Pattern ALLOCATING = Pattern.compile("(allocate|re[aA]lloc)([A-Z].*|ate)?");
  private static final Pattern QUERY = Pattern.compile("(is|has)[A-Z].*|toString|hashCode|equals");

  private static final Set<String> CLOSING =
      words("close release free dispose destroy deallocate recycle cleanup delete shutdown");

  private static final Set<String> KEEPING =
      words(
          "add put offer push register adopt enqueue submit complete insert store keep own take"
              + " fire send emit publish");

  private static final Set<String> READING =
      words(
          "get read copy compare equals hash contains is has check validate verify assert print"
              + " println printf log debug trace info warn error format to index count size sort"
              + " fill load encode decode serialize parse compute visit copied owns dump populate");

  private static final Set<String> LENDING =
      words("get is as empty peek current lookup find cached shared borrow");

  private static final Set<String> MAKING =
      words("new create make open child fork spawn sub derive build allocate of");

  private static final Set<String> EMPTYING =
      words("clear reset transfer move detach take steal drain swap");

  private static final Set<String> SHARING = words("slice readSlice duplicate asReadOnly");

  private static final Set<String> WRAPPING = words("of wrap wrapped");

  private static final Set<String> TRANSFERRING = words("transfer move");

  private static final Set<String> REMOVING = words("remove poll pop take");

  private Conventions() {}

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  private static boolean startsWith(String name, Set<String> verbs) {
    int end = 0;
    while (end < name.length() && Character.isLowerCase(name.charAt(end))) {
      end++;
    }
    return verbs.contains(name.substring(0, end));
  }

  private static boolean mentions(String name, Set<String> verbs) {
    int start = 0;
    for (int end = 1; end <= name.length(); end++) {
      if (end == name.length() || Character.isUpperCase(name.charAt(end))) {
        if (verbs.contains(name.substring(start, end).toLowerCase(Locale.ROOT))) {
          return !isQuery(name);
        }
        start = end;
      }
    }
    return false;
  }

  public static boolean closes(String name) {
    return mentions(name, CLOSING);
  }

  /** Whether a method may leave its receiver with nothing to close. */
  public static boolean empties(String name) {
    return mentions(name, EMPTYING);
  }

  /** Whether a method may close its receiver's members. */
  public static boolean ends(String name) {
    return closes(name) || empties(name);
  }

  public static boolean keeps(String name) {
    return startsWith(name, KEEPING) && !reads(name);
  }

  public static boolean reads(String name) {
    return (startsWith(name, READING) && !name.contains("AndSet")) || name.endsWith("Bytes");
  }

  /** Whether a method's result is an object that already has an owner. */
  public static boolean lends(String name) {
    return startsWith(name, LENDING);
  }

  /** Whether a method that returns an allocator makes one that must be closed. */
  public static boolean makesAllocator(String name) {
    return (startsWith(name, MAKING) || name.endsWith("Child"))
        && !Set.of("of", "ofAuto", "ofDefault").contains(name);
  }

  /** Whether a method of a counted object gives one with a count of its own. */
  public static boolean countsAnew(ExecutableElement method) {
    String name = method.getSimpleName().toString();
    boolean readsACopy =
        name.equals("readBytes")
            && method.getParameters().size() == 1
            && method.getParameters().getFirst().asType().getKind().isPrimitive();
    return readsACopy || name.equals("copy") || retainsView(name);
  }

  /** Whether a method gives a view that keeps its receiver alive. */
  public static boolean retainsView(String name) {
    return name.startsWith("retained") || name.contains("Retained");
  }

  /** Whether a method of a counted object gives a view that has the same count. */
  public static boolean sharesCount(String name) {
    return SHARING.contains(name);
  }

  /** Whether a static method builds its result around its arguments, as a constructor does. */
  public static boolean wraps(String name) {
    return startsWith(name, WRAPPING);
  }

  /** Whether a method that is given an allocator moves memory there. */
  public static boolean transfers(String name) {
    return mentions(name, TRANSFERRING);
  }

  /** Whether a result stands for its receiver, if it has the receiver's type. */
  public static boolean isFluent(String name) {
    return FLUENT.matcher(name).matches();
  }

  /** Whether a method gives the object through which its receiver's count is changed. */
  public static boolean givesCounter(String name) {
    return name.equals("getReferenceManager");
  }

  /** Whether a method tells if its receiver still needs closing. */
  public static boolean testsLiveness(String name) {
    return LIVENESS.matcher(name).matches();
  }

  /** Whether such a method answers true for an object that needs closing. */
  public static boolean affirmsLiveness(String name) {
    return ALIVE.matcher(name).matches();
  }

  /** Whether a method is meant for an object that holds nothing yet. */
  public static boolean fills(String name) {
    return FILLING.matcher(name).matches();
  }

  /** Whether a method of the JDK passes on the results of the function that it is given. */
  public static boolean maps(String name) {
    return MAPPING.matcher(name).matches();
  }

  /** Whether a method runs a function in order to see it throw, as a test's assertion does. */
  public static boolean expectsFailure(String name) {
    return EXPECTING_FAILURE.matcher(name).matches();
  }

  /** Whether a method makes its receiver take memory. */
  public static boolean allocates(String name) {
    return ALLOCATING.matcher(name).matches();
  }

  public static boolean removes(String name) {
    return startsWith(name, REMOVING);
  }

  public static boolean isQuery(String name) {
    return QUERY.matcher(name).matches();
  }
}
