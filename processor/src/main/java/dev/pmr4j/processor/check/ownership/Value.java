package dev.pmr4j.processor.check.ownership;

import dev.pmr4j.processor.check.flow.Slot;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * What is followed: the result of one call, or the content of one field.
 *
 * @param type its class; null for an array
 * @param link how that result or field leads to the thing that must be closed
 * @param sources the variables that name the allocator which it was built on
 * @param needsClosing false for a segment, and for an object whose allocator frees it in bulk
 */
record Value(
    @Nullable TypeElement type,
    Link link,
    Set<Slot> sources,
    boolean isAllocator,
    boolean needsClosing) {}
