package dev.pmr4j.internal.codec;

/** The container that a live view belongs to. Codecs only pass it on. */
public interface Owner {}
