package dev.pmr4j;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets snapshots from before a rename open. It goes on a record's component, an enum's constant, or
 * a record or an enum that is a case of a sealed interface.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD, ElementType.TYPE})
public @interface FormerName {
  /** {@return the simple names that it has had}, the latest first. */
  String[] value();
}
