/** Sources of memory: arenas, pools, budgets and a resource for tests. */
@NullMarked
package dev.pmr4j.resource;

import org.jspecify.annotations.NullMarked;
