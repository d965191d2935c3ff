package dev.unfork.impl.median.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Certificate;
import dev.unfork.impl.median.Client;
import dev.unfork.impl.median.Command;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * Section 5, on the client's side.
 *
 * @param chains of its acknowledged commands, by their numbers, as the servers gave them
 * @param nodes all that those show
 */
public record ClientRecords(
    Merkle merkle, long id, Map<Long, Certificate> chains, Map<Merkle.Node, Digest> nodes)
    implements Client {
  /** A client that has sent nothing. */
  public static Client start(Rules rules, long id) {
    return new ClientRecords(new Merkle(rules), id, HashMap.empty(), HashMap.empty());
  }

  @Override
  public Command next(String payload) {
    return Command.of(id, chains.size() + 1L, payload);
  }

  @Override
  public Client with(Command sent, Answer answer) {
    if (!(answer instanceof Answer.Committed committed)
        || sent.client() != id
        || sent.sequence() != chains.size() + 1L
        || committed.sequence() != sent.sequence()) {
      return this;
    }
    Map<Long, Certificate> all =
        chains.put(sent.sequence(), new Certificate(sent, Option.none(), List.empty()));
    return committed
        .previous()
        .filter(
            chain -> chain.position().isDefined() && chains.containsKey(chain.command().sequence()))
        .map(
            chain ->
                new ClientRecords(
                    merkle,
                    id,
                    all.put(chain.command().sequence(), chain),
                    nodes.merge(merkle.nodes(chain))))
        .getOrElse(() -> new ClientRecords(merkle, id, all, nodes));
  }

  /** Lemma 5.1. */
  @Override
  public Option<Certificate> certificate(long sequence) {
    return chains
        .get(sequence)
        .map(chain -> chain.position().isEmpty() ? chain : Merkle.extend(chain, nodes));
  }
}
