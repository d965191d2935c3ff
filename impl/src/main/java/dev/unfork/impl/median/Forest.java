package dev.unfork.impl.median;

import dev.unfork.impl.core.Digest;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/**
 * What a server keeps of the Merkle forest over all committed commands.
 *
 * @param roots of the smallest tree first
 * @param chains of each client's last two commands, the last first, each up to its root
 */
public record Forest(long size, List<Digest> roots, Map<Long, List<Certificate>> chains) {
  /** With no command. */
  public static final Forest EMPTY = new Forest(0, List.empty(), HashMap.empty());

  /** The paper's sn(c). */
  public long lastSequence(long client) {
    return chains.get(client).map(own -> own.head().command().sequence()).getOrElse(0L);
  }
}
