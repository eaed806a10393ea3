package dev.pmr4j.benchmarks;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;

/** Spares Kryo the reflection that it would use on a record. */
final class OrderSerializer extends Serializer<Order> {
  @Override
  public void write(Kryo kryo, Output output, Order order) {
    output.writeVarLong(order.id(), true);
    output.writeString(order.symbol());
    output.writeVarInt(order.lines().size(), true);
    for (Line line : order.lines()) {
      output.writeVarInt(line.sku(), true);
      output.writeVarInt(line.quantity(), true);
      output.writeVarLong(line.price(), true);
    }
  }

  @Override
  public Order read(Kryo kryo, Input input, Class<? extends Order> type) {
    long id = input.readVarLong(true);
    String symbol = input.readString();
    Line[] lines = new Line[input.readVarInt(true)];
    for (int i = 0; i < lines.length; i++) {
      lines[i] = new Line(input.readVarInt(true), input.readVarInt(true), input.readVarLong(true));
    }
    return new Order(id, symbol, Arrays.asList(lines));
  }
}
