package dev.pmr4j.processor.check;

/** The stable name of a check, as messages, options and {@code @SuppressWarnings} spell it. */
public enum Tag {
  /** An annotated class with no usable {@code @AllocatorArg} constructor. */
  NO_ALLOCATOR_CONSTRUCTOR("NoAllocatorConstructor", Severity.ERROR, Scope.DECLARATION),
  /** {@code @AllocatorArg} in a type that is not annotated. */
  MISSING_USES_ALLOCATOR("MissingUsesAllocator", Severity.ERROR, Scope.DECLARATION),
  /** The allocator in the middle, or against the declared position. */
  ALLOCATOR_POSITION("AllocatorPosition", Severity.ERROR, Scope.DECLARATION),
  /** A parameter that cannot take the type's allocator. */
  ALLOCATOR_TYPE("AllocatorType", Severity.ERROR, Scope.DECLARATION),
  /** Two marked parameters. */
  DUPLICATE_ALLOCATOR_ARG("DuplicateAllocatorArg", Severity.ERROR, Scope.DECLARATION),
  /** An enum, an inner or private class, and the like. */
  UNSUPPORTED_DECLARATION("UnsupportedDeclaration", Severity.ERROR, Scope.DECLARATION),
  /** A component or accessor whose type cannot be stored. */
  UNSUPPORTED_MEMBER("UnsupportedMember", Severity.ERROR, Scope.DECLARATION),
  /** A generated type's name is taken. */
  NAME_CLASH("NameClash", Severity.ERROR, Scope.DECLARATION),
  /** A non-private constructor with no allocator-taking twin. */
  MISSING_ALLOCATOR_OVERLOAD("MissingAllocatorOverload", Severity.WARNING, Scope.DECLARATION),
  /** The allocator parameter is never used. */
  ALLOCATOR_UNUSED("AllocatorUnused", Severity.ERROR, Scope.BODY),
  /** A member, or a call of another constructor, goes without the allocator. */
  ALLOCATOR_NOT_PROPAGATED("AllocatorNotPropagated", Severity.ERROR, Scope.BODY),
  /** A member built with the default, a static or another object's allocator. */
  WRONG_ALLOCATOR("WrongAllocator", Severity.ERROR, Scope.BODY),
  /** An allocator-aware object that belongs to someone else, stored without a copy. */
  SHARED_MEMBER("SharedMember", Severity.ERROR, Scope.BODY),
  /** An object outlives the allocator that it was built on. */
  ESCAPES_RESOURCE("EscapesResource", Severity.ERROR, Scope.BODY),
  /** An owned field that no {@code close()} closes. */
  MEMBER_NOT_CLOSED("MemberNotClosed", Severity.WARNING, Scope.BODY),
  /** An owned object is lost without being closed. */
  DROPPED_OBJECT("DroppedObject", Severity.WARNING, Scope.BODY),
  /** An owned object is lost if a later call fails. */
  LEAK_ON_FAILURE("LeakOnFailure", Severity.WARNING, Scope.BODY),
  /** An object is used after it, or its allocator, was closed. */
  USE_AFTER_CLOSE("UseAfterClose", Severity.WARNING, Scope.BODY),
  /** A local is changed after a container copied it. */
  WRITE_AFTER_INSERT("WriteAfterInsert", Severity.WARNING, Scope.BODY),
  /** A static field captures whichever default is current when its class loads. */
  STATIC_ON_DEFAULT("StaticOnDefault", Severity.WARNING, Scope.BODY);

  private enum Scope {
    DECLARATION,
    BODY
  }

  private final String id;
  private final Severity defaultSeverity;
  private final Scope scope;

  Tag(String id, Severity defaultSeverity, Scope scope) {
    this.id = id;
    this.defaultSeverity = defaultSeverity;
    this.scope = scope;
  }

  /** {@return the name that users write}, such as {@code WrongAllocator}. */
  public String id() {
    return id;
  }

  /** {@return the severity when no option names this tag} */
  public Severity defaultSeverity() {
    return defaultSeverity;
  }

  /** {@return whether the compiler plugin finds this in code, rather than the processor} */
  public boolean isBodyCheck() {
    return scope == Scope.BODY;
  }

  /**
   * {@return the text of a diagnostic, which starts with this tag in brackets}
   *
   * @param text what is wrong and what to write instead
   */
  public String message(String text) {
    return "[" + id + "] " + text;
  }
}
