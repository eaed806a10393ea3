package dev.pmr4j.it.docs;

import dev.pmr4j.UsesAllocator;

@UsesAllocator
sealed interface Expr {
  record Constant(double value) implements Expr {}

  record Sum(Expr left, Expr right) implements Expr {}
}
