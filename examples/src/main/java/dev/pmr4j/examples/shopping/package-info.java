/** Short-lived objects in a fixed buffer, copied into a long-lived container. */
@NullMarked
package dev.pmr4j.examples.shopping;

import org.jspecify.annotations.NullMarked;
