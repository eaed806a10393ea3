package dev.pmr4j.internal.view;

import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.store.Numbered;
import dev.pmr4j.internal.store.Store;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The values of a table whose entries are numbered: a run for each page. A removal renumbers them,
 * so from the first one on this follows the table's own iterator, an entry at a time.
 */
final class TableRuns implements Runs {
  private final MapStore<?, ?> table;
  private final Numbered entries;
  private @Nullable Iterator<?> walk;

  /** How many of the entries that are left the walk has passed, and the last of them. */
  private int passed;

  private long entry;

  TableRuns(MapStore<?, ?> table, Numbered entries) {
    this.table = table;
    this.entries = entries;
  }

  @Override
  public Store store() {
    return table;
  }

  @Override
  public boolean isContiguous() {
    return false;
  }

  @Override
  public long pointer(int number) {
    if (walk == null) {
      return entries.entry(number);
    }
    walkTo(walk, number);
    return entry;
  }

  private void walkTo(Iterator<?> positions, int number) {
    for (; passed <= number; passed++) {
      positions.next();
    }
  }

  @Override
  public int length(int number) {
    return walk == null ? entries.leftInPage(number) : 1;
  }

  @Override
  public long stride() {
    return entries.stride();
  }

  @Override
  public int endAfterChange(int end, int expectedModCount) {
    return end;
  }

  @Override
  public void remove(int number) {
    if (walk == null) {
      walk =
          table.iterator(
              next -> {
                entry = next;
                return this;
              });
    }
    walkTo(walk, number);
    passed--;
    walk.remove();
  }
}
