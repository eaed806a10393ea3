package dev.pmr4j;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares that everything a type owns lives in one allocator, and generates {@code <Name>Traits}
 * beside it.
 *
 * <ul>
 *   <li>A class with {@link AllocatorArg} constructors is checked and gets construction glue.
 *   <li>An abstract class or interface names its members and gets a whole implementation.
 *   <li>A record, or a sealed interface of records and enums, is laid out flat in its container's
 *       memory. The records and sealed interfaces that it leads to need no annotation.
 * </ul>
 *
 * <p>A nested type's traits are named {@code Outer_InnerTraits}. A subclass needs the annotation
 * too, and is never copied as its base: that throws {@link UnsupportedOperationException}.
 *
 * <h2>Abstract classes and interfaces</h2>
 *
 * <p>An abstract class with an {@link AllocatorArg} constructor is a base for hand-written classes.
 * In any other, each abstract method without parameters is a member, of one of these kinds:
 *
 * <ul>
 *   <li>A container, or a collection interface or {@code CharSequence}. It starts empty.
 *   <li>Another annotated class. Unless it can be built from an allocator alone, {@code construct}
 *       takes a {@link Construction} for it. A hand-written one changes hands whole in a move,
 *       assignment or swap, so call its accessor again afterwards.
 *   <li>An immutable value, such as a number, a string or a record. It is a parameter of {@code
 *       construct} and a plain field of the object, and may have an abstract setter.
 * </ul>
 *
 * <p>The traits have {@code construct}, {@code of}, {@code copy}, {@code move}, {@code assign},
 * {@code moveFrom} and {@code swap}, which treat allocators as containers do. Moving an object
 * into, or swapping it with, one that it owns throws {@link IllegalArgumentException}. A {@code
 * close()} with a body runs before the members are freed, and {@code equals}, {@code hashCode} and
 * {@code toString} with bodies are kept.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface UsesAllocator {
  /** {@return the allocator type}, such as Arrow's {@code BufferAllocator} or {@code Arena}. */
  Class<?> value() default Allocator.class;

  /** {@return where constructors take their allocator} */
  Position position() default Position.PREFIX_OR_SUFFIX;

  /** The places in a parameter list where an allocator may stand. */
  enum Position {
    /** First or last. */
    PREFIX_OR_SUFFIX,
    /** First. */
    PREFIX,
    /** Last. */
    SUFFIX,
    /** Anywhere. */
    ANY
  }

  /**
   * Declares that a class one cannot edit uses an allocator, and generates its {@code <Name>Traits}
   * in the package that holds this annotation. Every accessible constructor with exactly one
   * parameter of the allocator type, in an allowed position, gets glue.
   */
  @Documented
  @Repeatable(Externals.class)
  @Retention(RetentionPolicy.CLASS)
  @Target({ElementType.PACKAGE, ElementType.TYPE})
  @interface External {
    /** {@return the class that uses an allocator} */
    Class<?> value();

    /** {@return the allocator type}, such as Arrow's {@code BufferAllocator} or {@code Arena}. */
    Class<?> allocator() default Allocator.class;

    /** {@return where its constructors take their allocator} */
    Position position() default Position.PREFIX_OR_SUFFIX;
  }

  /** Holds repeated {@link External} annotations. The compiler writes it. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target({ElementType.PACKAGE, ElementType.TYPE})
  @interface Externals {
    /** {@return the repeated annotations} */
    External[] value();
  }
}
