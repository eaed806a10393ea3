package dev.pmr4j.processor.check.flow;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import java.util.List;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** What a node of the graph does. */
public sealed interface Step {
  /** What is known of an assigned value without following it. */
  enum Constant {
    TRUE,
    FALSE,
    NULL,
    NOT_NULL,
    UNKNOWN
  }

  /** Nothing: a place where paths meet or fork. */
  record Pass() implements Step {}

  /** The end of the body, reached by returning or by throwing. */
  record End(boolean throwing) implements Step {}

  /** A copy. One into {@link Slot#NONE} discards a result. */
  record Assign(Slot target, Slot source, Constant constant, Tree tree) implements Step {}

  /**
   * A write to a static field, or to a field of another object.
   *
   * @param field stands for that field if the object is a parameter; else {@link Slot#NONE}
   */
  record Publish(Slot field, Slot source, Tree tree) implements Step {}

  /** A write to an element of an array. */
  record Insert(Slot array, Slot source) implements Step {}

  /**
   * A read of an element, or of a field of another object.
   *
   * @param field as for {@link Publish}
   */
  record Part(Slot target, Slot whole, Slot field, @Nullable TypeElement type, boolean isObject)
      implements Step {}

  /**
   * A call or a {@code new}. Its node's {@code other} is where a failure goes.
   *
   * @param receiver {@link Slot#THIS} for a call on this object or to another of its constructors
   * @param type the class of the result
   * @param guarded whether a {@code try} statement surrounds it
   */
  record Invoke(
      ExpressionTree tree,
      ExecutableElement method,
      @Nullable TypeElement type,
      Operand receiver,
      List<Operand> arguments,
      Slot result,
      boolean guarded)
      implements Step {
    public String name() {
      return method.getSimpleName().toString();
    }

    public boolean isConstructor() {
      return method.getKind() == ElementKind.CONSTRUCTOR;
    }

    public boolean isOnThis() {
      return receiver.slot() == Slot.THIS;
    }
  }

  /** A receiver or an argument, evaluated. */
  record Operand(Slot slot, ExpressionTree tree, @Nullable TypeElement type) {}

  /**
   * The making of a lambda, a method reference or an instance of a class that is declared in a
   * body.
   *
   * @param bound the receiver of a method reference
   */
  record Capture(Tree code, Slot bound) implements Step {}

  /** The implicit {@code close()} of a try-with-resources statement. */
  record Close(Slot resource, Tree tree) implements Step {}

  /**
   * A branch, to its node's {@code next} if the condition holds and to {@code other} if not.
   *
   * @param fact the condition, if it can be remembered
   * @param subject the slot that the condition asks about
   * @param query the subject's method that returns true or zero if the condition holds; {@link
   *     #NULL} if it holds for a null subject, and empty for any other condition
   */
  record Test(@Nullable Fact fact, Slot subject, String query) implements Step {
    static final String NULL = "null";

    public boolean asksIfNull() {
      return query.equals(NULL);
    }
  }

  /** Marks the path on which a value was found not to be of some class, or to be some object. */
  record Distinguish(Slot value) implements Step {}

  /** Marks the path on which a loop does not run at all. */
  record SkipLoop() implements Step {}

  /** A {@code return}, {@code break} or {@code continue}. */
  record Jump(Tree tree) implements Step {}

  /** A {@code throw}; of no known class for a call that never returns. */
  record Throw(Tree tree, @Nullable TypeElement type) implements Step {}

  /** A catch clause: {@code next} is its block, and {@code other} is for what it does not catch. */
  record Catch(TryTree statement, List<TypeElement> types) implements Step {}

  /** The start of a {@code finally} block that an exception runs. */
  record Finally(TryTree statement) implements Step {}
}
