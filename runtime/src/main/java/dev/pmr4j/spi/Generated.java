package dev.pmr4j.spi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class that the processor wrote. Unlike the JDK's annotation of this name it needs no
 * other module, and it stays in the class file, so that an incremental build can tell the
 * processor's earlier output from a user's class of the same name.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Generated {}
