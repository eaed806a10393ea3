package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

final class PoolResourceTest extends PoolContract<PoolResource> {
  @Override
  PoolResource create(PoolOptions options, MemoryResource upstream) {
    return new PoolResource(options, upstream);
  }

  @Override
  long trim() {
    return resource.trim();
  }

  @Override
  void release() {
    resource.release();
  }

  @Test
  void theUpstreamAndOptionsHaveDefaults() {
    Resources.withDefault(upstream, () -> resource = new PoolResource());
    assertSame(upstream, resource.upstream());
    assertEquals(4096, resource.options().maxBlocksPerChunk());
    assertEquals(16_384, resource.options().largestBlock());
  }

  @Test
  void optionsAreBroughtIntoRangeOnce() {
    var options = new PoolOptions(Integer.MAX_VALUE, 100);
    assertEquals(4096, options.maxBlocksPerChunk());
    assertEquals(128, options.largestBlock());
    assertEquals(options, new PoolOptions(options.maxBlocksPerChunk(), options.largestBlock()));
    assertEquals(1 << 20, new PoolOptions(1, Long.MAX_VALUE).largestBlock());
    assertThrows(IllegalArgumentException.class, () -> new PoolOptions(-1, 0));
    assertThrows(IllegalArgumentException.class, () -> new PoolOptions(0, -1));
  }
}
