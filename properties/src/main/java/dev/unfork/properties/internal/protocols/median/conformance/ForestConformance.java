package dev.unfork.properties.internal.protocols.median.conformance;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Client;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Forest;
import dev.unfork.impl.median.internal.ClientRecords;
import dev.unfork.impl.median.internal.Merkle;
import dev.unfork.impl.median.internal.Rules;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.protocols.median.sim.Forger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Both directions of conformance for the Merkle forest and the clients' records. */
public record ForestConformance(Specification specification, Rules rules) implements Conformance {
  private static final String CONFIG =
      """
      INIT TraceInit
      NEXT TraceNext
      CHECK_DEADLOCK FALSE
      CONSTANTS Clients = {1, 2, 3}
      INVARIANTS Certifiable SmallServers
      """;
  private static final int CLIENTS = 3;
  private static final int STEPS = 18;

  /** A server's forest and its clients, a step at a time. */
  private static final class Bench {
    private final Merkle merkle;
    private final Rules rules;
    private final Map<Integer, Client> clients = new HashMap<>();
    private final List<Command> history = new ArrayList<>();
    private Forest forest = Forest.EMPTY;

    Bench(Rules rules) {
      this.merkle = new Merkle(rules);
      this.rules = rules;
    }

    /** Commits a client's next command, or tells it that this has happened. */
    TlaValue step(int id) {
      Client client = clients.getOrDefault(id, ClientRecords.start(rules, id));
      Command command = client.next("");
      boolean commits = forest.lastSequence(id) < command.sequence();
      if (commits) {
        forest = merkle.append(forest, command);
        history.add(command);
      } else {
        client =
            client.with(
                command,
                new Answer.Committed(
                    command.sequence(), forest.chains().get((long) id).get().tail().headOption()));
      }
      clients.put(id, client);
      List<List<Digest>> levels = new Forger(merkle, Log.empty()).levels(history);
      TlaValue state =
          TlaValue.struct("roots", names(forest.roots(), levels))
              .with(
                  "chains",
                  TlaValue.sequence(
                      forest.chains().get((long) id).get(),
                      chain -> names(chain.siblings(), levels)))
              .with(
                  "certificates",
                  TlaValue.sequence(
                      io.vavr.collection.List.range(1, client.next("").sequence())
                          .flatMap(client::certificate),
                      chain -> names(chain.siblings(), levels)));
      return Steps.of(commits ? "Commit" : "Acknowledge", id, List.of()).with("state", state);
    }

    /** Each hash by its level and its index in the whole forest. */
    private static TlaValue names(Iterable<Digest> hashes, List<List<Digest>> levels) {
      return TlaValue.sequence(
          hashes,
          hash -> {
            int level =
                IntStream.range(0, levels.size())
                    .filter(k -> levels.get(k).contains(hash))
                    .findFirst()
                    .orElse(-1);
            return new TlaValue.Sequence(
                List.of(
                    TlaValue.of(level),
                    TlaValue.of(level < 0 ? -1 : levels.get(level).indexOf(hash))));
          });
    }
  }

  @Override
  public Optional<String> replay(TlaValue parameters, List<TlaValue> steps) {
    Bench bench = new Bench(rules);
    for (int index = 0; index < steps.size(); index++) {
      Optional<String> difference =
          Steps.difference(index, steps.get(index), bench.step(steps.get(index).get("by").asInt()));
      if (difference.isPresent()) {
        return difference;
      }
    }
    return steps.size() == parameters.get("length").asInt()
        ? Optional.empty()
        : Optional.of("the behaviour is cut short");
  }

  @Override
  public List<TraceValidation> record(int runs) {
    List<TlaValue> recorded = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      SeededRandom random = new SeededRandom(run);
      Bench bench = new Bench(rules);
      List<TlaValue> steps =
          IntStream.range(0, STEPS)
              .mapToObj(step -> bench.step(random.between(1, CLIENTS)))
              .toList();
      recorded.add(Steps.run(steps).with("length", TlaValue.of(STEPS)));
    }
    return List.of(new TraceValidation(specification, "TraceForest", CONFIG, Map.of(), recorded));
  }
}
