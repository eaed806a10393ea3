/**
 * What generated code calls. It stays compatible, but is not meant for hand-written code. Unless a
 * type says otherwise, it holds no memory and any threads may share it for good.
 */
@NullMarked
package dev.pmr4j.spi;

import org.jspecify.annotations.NullMarked;
