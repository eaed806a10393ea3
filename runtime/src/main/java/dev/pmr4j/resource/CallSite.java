package dev.pmr4j.resource;

import java.lang.StackWalker.StackFrame;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The user's line that led to a call into the library, and the lines that called it. */
final class CallSite {
  private static final int DEPTH = 3;
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private static final ClassValue<Boolean> IS_USERS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return !isJdk(type) && !isLibrary(type) && !isGenerated(type);
        }
      };

  private final List<StackFrame> frames;

  private CallSite(List<StackFrame> frames) {
    this.frames = frames;
  }

  static CallSite capture() {
    return new CallSite(
        WALKER.walk(stack -> stack.filter(CallSite::isUsersLine).limit(DEPTH).toList()));
  }

  private static boolean isUsersLine(StackFrame frame) {
    Class<?> type = frame.getDeclaringClass();
    // A user's resource only passes the request on.
    return IS_USERS.get(type) && !MemoryResource.class.isAssignableFrom(type);
  }

  private static boolean isJdk(Class<?> type) {
    return Object.class.getModule().equals(type.getModule());
  }

  /** The name alone would hide the library's own tests, and the origin alone a shaded program. */
  private static boolean isLibrary(Class<?> type) {
    String ownPackage = CallSite.class.getPackageName();
    return type.getName().startsWith(ownPackage.substring(0, ownPackage.lastIndexOf('.') + 1))
        && Objects.equals(type.getProtectionDomain(), CallSite.class.getProtectionDomain());
  }

  private static boolean isGenerated(Class<?> type) {
    return type.getNestHost().getName().endsWith("Traits");
  }

  /** Returns the frames as a stack trace prints them, which IDEs turn into links. */
  @Override
  public String toString() {
    return frames.stream()
        .map(frame -> "\n\tat " + frame.toStackTraceElement())
        .collect(Collectors.joining());
  }
}
