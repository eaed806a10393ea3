/** An order book in which each client has a memory budget. */
@NullMarked
package dev.pmr4j.examples.orderbook;

import org.jspecify.annotations.NullMarked;
