/** What the {@code java.util} faces of all containers share. */
@NullMarked
package dev.pmr4j.internal.view;

import org.jspecify.annotations.NullMarked;
