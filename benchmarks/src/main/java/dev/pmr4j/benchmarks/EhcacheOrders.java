package dev.pmr4j.benchmarks;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.ehcache.Cache;
import org.ehcache.CacheManager;
import org.ehcache.config.builders.CacheConfigurationBuilder;
import org.ehcache.config.builders.CacheManagerBuilder;
import org.ehcache.config.builders.ResourcePoolsBuilder;
import org.ehcache.config.units.MemoryUnit;
import org.ehcache.spi.serialization.Serializer;

/** Orders in Ehcache's off-heap tier, with no heap tier above it. */
final class EhcacheOrders implements OrderMap {
  /** Enough that nothing is evicted, which would fail the read of it. */
  private static final long BYTES_PER_ENTRY = 200;

  private static final long SPARE_BYTES = 32 << 20;

  private final CacheManager manager = CacheManagerBuilder.newCacheManagerBuilder().build(true);
  private final Cache<Long, Order> cache;

  EhcacheOrders(int entries) {
    var tier =
        ResourcePoolsBuilder.newResourcePoolsBuilder()
            .offheap(SPARE_BYTES + entries * BYTES_PER_ENTRY, MemoryUnit.B);
    cache =
        manager.createCache(
            "orders",
            CacheConfigurationBuilder.newCacheConfigurationBuilder(Long.class, Order.class, tier)
                .withValueSerializer(new KryoSerializer()));
  }

  @Override
  public void put(long key, Order order) {
    cache.put(key, order);
  }

  @Override
  public long read(long key) {
    return Objects.requireNonNull(cache.get(key), "Evicted").digest();
  }

  @Override
  public void close() {
    manager.close();
  }

  private static final class KryoSerializer implements Serializer<Order> {
    private static final ThreadLocal<Tools> TOOLS = ThreadLocal.withInitial(Tools::new);

    @Override
    public ByteBuffer serialize(Order order) {
      Tools tools = TOOLS.get();
      tools.output.reset();
      tools.kryo.writeObject(tools.output, order);
      return ByteBuffer.wrap(tools.output.toBytes());
    }

    @Override
    public Order read(ByteBuffer binary) {
      Tools tools = TOOLS.get();
      int length = binary.remaining();
      binary.get(tools.bytes, 0, length);
      tools.input.setBuffer(tools.bytes, 0, length);
      return tools.kryo.readObject(tools.input, Order.class);
    }

    @Override
    public boolean equals(Order order, ByteBuffer binary) {
      return order.equals(read(binary));
    }
  }

  /** One thread's Kryo and buffers. */
  private static final class Tools {
    final Kryo kryo = new Kryo();
    final byte[] bytes = new byte[256];
    final Input input = new Input();
    final Output output = new Output(bytes.length);

    Tools() {
      kryo.register(Order.class, new OrderSerializer());
    }
  }
}
