package dev.unfork.properties.internal.judge;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Finds a transaction in logs. The table holds only the logs' own nodes, since a map would take as
 * much memory again as they do.
 */
public final class LogIndex {
  private List<Log> table = emptyTable(64);
  private int size;

  /** Makes the entries of a log findable that come after its first {@code known}. */
  public void add(Log log, int known) {
    for (Log node = log; node.length() > known; node = node.take(node.length() - 1)) {
      if (4L * ++size > 3L * table.size()) {
        List<Log> old = table;
        table = emptyTable(2 * old.size());
        old.stream().filter(held -> held.length() > 0).forEach(this::insert);
      }
      insert(node);
    }
  }

  /** A prefix of the log that ends with the transaction, if one has been added. */
  public Optional<Log> find(Transaction transaction, Log log) {
    for (int at = slot(transaction); table.get(at).length() > 0; at = next(at)) {
      Log node = table.get(at);
      if (last(node).equals(transaction) && node.isPrefixOf(log)) {
        return Optional.of(node);
      }
    }
    return Optional.empty();
  }

  // Of two places on one chain the earlier serves for both, so a repeated transaction has one
  // entry.
  private void insert(Log node) {
    Transaction transaction = last(node);
    int at = slot(transaction);
    while (table.get(at).length() > 0
        && !(last(table.get(at)).equals(transaction) && table.get(at).isCompatibleWith(node))) {
      at = next(at);
    }
    Log held = table.get(at);
    table.set(at, held.length() > 0 && held.length() < node.length() ? held : node);
  }

  private int slot(Transaction transaction) {
    return (int) (transaction.hashCode() * 0x9E3779B97F4A7C15L >>> 33) & (table.size() - 1);
  }

  private int next(int slot) {
    return (slot + 1) & (table.size() - 1);
  }

  private static Transaction last(Log node) {
    return node.after(node.length() - 1).head();
  }

  private static List<Log> emptyTable(int slots) {
    return new ArrayList<>(Collections.nCopies(slots, Log.empty()));
  }
}
