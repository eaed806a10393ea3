package dev.pmr4j.processor.check.ownership;

import dev.pmr4j.processor.check.flow.Slot;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import org.jspecify.annotations.Nullable;

/** A field that holds an owned value, and the first call found to make one for it. */
record Member(Slot field, Value value, @Nullable Invoke creation) {}
