package dev.pmr4j.processor.check.flow;

import dev.pmr4j.processor.check.code.Attribution;
import java.util.Objects;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * A place that holds a value: a local variable, a field of {@code this}, or the result of an
 * expression. Slots are made once by {@link Graphs} and compared by identity.
 */
public final class Slot {
  /** Stands for any value that is not followed. It never holds anything. */
  public static final Slot NONE = new Slot(null, false);

  /** What the body returns. */
  public static final Slot RESULT = new Slot(null, false);

  /** The object whose code is running. */
  public static final Slot THIS = new Slot(null, false);

  private final @Nullable VariableElement variable;
  private final boolean temporary;

  Slot(@Nullable VariableElement variable, boolean temporary) {
    this.variable = variable;
    this.temporary = temporary;
  }

  /** A new slot that no variable names, and that keeps its value when it is read. */
  public static Slot hidden() {
    return new Slot(null, false);
  }

  static Slot temporary() {
    return new Slot(null, true);
  }

  public @Nullable VariableElement variable() {
    return variable;
  }

  /** Whether this is an expression's result, which one step writes and one step reads. */
  public boolean isTemporary() {
    return temporary;
  }

  public boolean isField() {
    return variable != null && variable.getKind().isField();
  }

  /** The class that declares a field. */
  public TypeElement owner() {
    return Attribution.ownerOf(Objects.requireNonNull(variable));
  }

  @Override
  public String toString() {
    return variable == null ? "" : variable.getSimpleName().toString();
  }
}
