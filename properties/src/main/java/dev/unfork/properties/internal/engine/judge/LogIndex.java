package dev.unfork.properties.internal.engine.judge;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * Finds a transaction in logs. The table holds only the logs' own nodes, since a map would take as
 * much memory again as they do.
 */
public final class LogIndex {
  private static final long SEED = new SplittableRandom().nextLong();

  private List<Log> nodes = emptyTable(64);

  /**
   * For each node, the hash of its last transaction, which spares most visits to it; 0 for none.
   */
  private int[] hashes = new int[64];

  private int size;

  /** Makes the entries of a log findable that come after its first {@code known}. */
  public void add(Log log, int known) {
    for (Log node = log; node.length() > known; node = node.take(node.length() - 1)) {
      if (4L * size >= 3L * hashes.length) {
        grow();
      }
      insert(node);
    }
  }

  /** A prefix of the log that ends with the transaction, if one has been added. */
  public Optional<Log> find(Transaction transaction, Log log) {
    int at = slot(transaction, node -> node.isPrefixOf(log));
    return hashes[at] == 0 ? Optional.empty() : Optional.of(nodes.get(at));
  }

  // Of two places on one chain the earlier serves for both, so a repeated transaction has one
  // entry.
  private void insert(Log node) {
    Transaction transaction = last(node);
    int at = slot(transaction, node::isCompatibleWith);
    if (hashes[at] == 0) {
      size++;
      hashes[at] = hash(transaction);
      nodes.set(at, node);
    } else if (node.length() < nodes.get(at).length()) {
      nodes.set(at, node);
    }
  }

  /** Where a node stands that ends with the transaction and fits, or else where one would go. */
  private int slot(Transaction transaction, Predicate<Log> fits) {
    int hash = hash(transaction);
    int at = home(hash);
    while (hashes[at] != 0
        && !(hashes[at] == hash
            && last(nodes.get(at)).equals(transaction)
            && fits.test(nodes.get(at)))) {
      at = next(at);
    }
    return at;
  }

  private void grow() {
    List<Log> oldNodes = nodes;
    int[] oldHashes = hashes;
    hashes = new int[2 * oldHashes.length];
    nodes = emptyTable(hashes.length);
    for (int old = 0; old < oldHashes.length; old++) {
      if (oldHashes[old] != 0) {
        int at = home(oldHashes[old]);
        while (hashes[at] != 0) {
          at = next(at);
        }
        hashes[at] = oldHashes[old];
        nodes.set(at, oldNodes.get(old));
      }
    }
  }

  // Anyone can make names with one String.hashCode. No result depends on the seed.
  private static int hash(Transaction transaction) {
    String name = transaction.payload();
    long hash = SEED;
    for (int k = 0; k < name.length(); k++) {
      hash = (hash ^ hash >>> Integer.SIZE ^ name.charAt(k)) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> Integer.SIZE) | 1;
  }

  // By the high bits, so that growing writes the new table from one end to the other.
  private int home(int hash) {
    return hash >>> Integer.numberOfLeadingZeros(hashes.length - 1);
  }

  private int next(int slot) {
    return (slot + 1) & (hashes.length - 1);
  }

  private static Transaction last(Log node) {
    return node.after(node.length() - 1).head();
  }

  private static List<Log> emptyTable(int slots) {
    return new ArrayList<>(Collections.nCopies(slots, Log.empty()));
  }
}
