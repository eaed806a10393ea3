package dev.pmr4j;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the constructor parameter through which a {@link UsesAllocator} class receives its
 * allocator. The parameter is an {@link Allocator}, a {@code MemoryResource}, a {@code
 * SegmentAllocator}, or the type that {@link UsesAllocator#value()} names.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PARAMETER)
public @interface AllocatorArg {}
