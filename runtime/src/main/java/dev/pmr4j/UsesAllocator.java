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
 *   <li>A record, or a sealed interface of records, is laid out flat in its container's memory.
 * </ul>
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
