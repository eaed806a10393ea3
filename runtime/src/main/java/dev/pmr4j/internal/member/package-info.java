/** What generated objects own, and how they are copied, moved and swapped. */
@NullMarked
package dev.pmr4j.internal.member;

import org.jspecify.annotations.NullMarked;
