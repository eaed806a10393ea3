package dev.pmr4j.internal.allocator;

/** The state of one operation on a very deep value, which a {@link Scope} carries down to it. */
public interface Traversal {}
