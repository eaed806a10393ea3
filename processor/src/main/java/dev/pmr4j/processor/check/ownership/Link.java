package dev.pmr4j.processor.check.ownership;

/** How a slot leads to the value that is followed. */
enum Link {
  /** It is the value. */
  SAME,
  /** It wraps the value or is a view of it, so that closing it may well close the value. */
  HOLDER,
  /** It is an array or a collection with the value in it. */
  CONTAINER,
  /** It was built on the value, an allocator, and does not close it. */
  USER
}
