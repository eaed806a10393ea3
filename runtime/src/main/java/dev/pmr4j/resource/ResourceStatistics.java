package dev.pmr4j.resource;

/**
 * The memory of a pool or an arena at one moment. What is held but neither in use nor empty lies in
 * chunks that also have live blocks, and only copying the data into a new resource recovers it.
 *
 * @param bytesHeld all that the resource has from its upstream, and an arena's buffer
 * @param bytesInUse the live blocks, with their rounding to a size class or an alignment
 * @param bytesEmpty the chunks that hold no live block
 */
public record ResourceStatistics(long bytesHeld, long bytesInUse, long bytesEmpty) {}
