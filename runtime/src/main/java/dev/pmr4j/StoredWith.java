package dev.pmr4j;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Teaches a {@link UsesAllocator} type to store types that the library does not know. Each static
 * {@code TypeTraits<X>} field of the named classes stores {@code X} wherever it appears in the
 * annotated type's members, or in the records with no annotation that they lead to, and overrides
 * any built-in way to do so.
 *
 * @see TypeTraits#map
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface StoredWith {
  /** {@return the classes that hold the traits} */
  Class<?>[] value();
}
