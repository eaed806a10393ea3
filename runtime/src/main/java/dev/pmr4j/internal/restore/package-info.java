/**
 * Opens a snapshot. A {@link dev.pmr4j.internal.restore.Plan} compares what the file holds with the
 * traits that it is asked for, and only what differs is converted.
 */
@NullMarked
package dev.pmr4j.internal.restore;

import org.jspecify.annotations.NullMarked;
