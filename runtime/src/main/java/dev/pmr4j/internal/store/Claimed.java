package dev.pmr4j.internal.store;

import dev.pmr4j.internal.codec.Adoption;
import dev.pmr4j.internal.codec.Scope;
import java.lang.foreign.MemorySegment;

/** A container that is being adopted. It is locked, since user code runs before it is taken. */
record Claimed(Store source, MemorySegment memory, long at, Scope scope)
    implements Adoption.Takeover {
  /** Offers a value to an adoption, and returns whether its storage will be taken over. */
  static boolean claim(
      Adoption adoption,
      ContainerCodec<?, ?> codec,
      Object value,
      MemorySegment memory,
      long at,
      Scope scope) {
    var _ = scope.inner(); // Even an empty container counts as a level.
    Store source = Stores.find(value);
    // A view is not the caller's to give, and a container cannot be given to itself.
    if (source == null || source.parent != null || source.root.tenure.isLocked()) {
      return false;
    }
    source.check();
    Adoption.Part part = adoption.claim(source, source::close);
    if (part == null || !Transfers.canShare(source, codec, scope)) {
      return false;
    }
    Transfers.makeRoomFor(source, scope, source::forEachPart);
    Store.writeEmptyHeader(memory, at);
    var _ = source.root.tenure.lock();
    part.take(new Claimed(source, memory, at, scope), false);
    return true;
  }

  @Override
  public void show() {
    source.save(memory, at);
  }

  @Override
  public void hide() {
    Store.writeEmptyHeader(memory, at);
  }

  @Override
  public void end(boolean taken) {
    source.root.tenure.unlock(false);
    if (taken) {
      Transfers.scatter(source, scope);
      source.resetHeader();
      source.publish();
    }
  }
}
