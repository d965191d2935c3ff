package dev.unfork.properties.internal.protocols.median;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Certificate;
import dev.unfork.impl.median.Client;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Forest;
import dev.unfork.impl.median.internal.ClientRecords;
import dev.unfork.impl.median.internal.Merkle;
import dev.unfork.impl.median.internal.Rules;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Batch;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Both directions of conformance for the Merkle forest and the clients' records. */
record ForestConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  private static final int CLIENTS = 3;
  private static final int STEPS = 18;

  @Override
  public Binding<?> binding(TlaValue parameters) {
    return new ForestBinding(MedianVariants.rulesOf(variant));
  }

  @Override
  public boolean isWhole(TlaValue parameters, List<TlaValue> steps) {
    return Steps.countOfParties(steps) == parameters.getInt("length");
  }

  @Override
  public List<Batch> batches() {
    return List.of(Batch.of(struct("Clients", Terms.setOf(Parties.upTo(CLIENTS))), 0, this::run));
  }

  private TlaValue run(long seed) {
    SeededRandom random = new SeededRandom(seed);
    ForestBinding binding = new ForestBinding(MedianVariants.rulesOf(variant));
    Stream<TlaValue> steps = Stream.generate(() -> binding.step(random.between(1, CLIENTS)));
    return Steps.run(steps.limit(STEPS).toList()).with("length", STEPS);
  }

  /** A server's forest and its clients, a step at a time. */
  private static final class ForestBinding extends Binding<Client> {
    private final Rules rules;
    private final List<Command> history = new ArrayList<>();
    private Forest forest = Forest.EMPTY;

    ForestBinding(Rules rules) {
      this.rules = rules;
    }

    @Override
    protected Client start(PartyId party) {
      return ClientRecords.start(rules, party.number());
    }

    @Override
    protected List<TlaValue> take(List<TlaValue> steps) {
      return List.of(step(steps.get(0).getInt("by")));
    }

    /** Commits a client's next command, or tells it that this has happened. */
    TlaValue step(int id) {
      Merkle merkle = new Merkle(rules);
      Client client = party(new PartyId(id));
      Command command = client.next("");
      boolean commits = forest.lastSequence(id) < command.sequence();
      if (commits) {
        forest = merkle.append(forest, command);
        history.add(command);
      }
      Seq<Certificate> chains = forest.chains().get((long) id).get();
      if (!commits) {
        client =
            client.with(
                command, new Answer.Committed(command.sequence(), chains.tail().headOption()));
      }
      parties.put(new PartyId(id), client);
      List<List<Digest>> levels = new Forger(merkle, Log.empty()).levels(history);
      Function<Digest, TlaValue> name = hash -> name(hash, levels);
      Function<Certificate, TlaValue> names = chain -> TlaValue.sequence(chain.siblings(), name);
      Seq<Long> acknowledged = Vector.range(1, client.next("").sequence());
      TlaValue state =
          struct("roots", TlaValue.sequence(forest.roots(), name))
              .with("chains", TlaValue.sequence(chains, names))
              .with(
                  "certificates",
                  TlaValue.sequence(acknowledged.flatMap(client::certificate), names));
      return Steps.of(commits ? "Commit" : "Acknowledge", id, List.of()).with("state", state);
    }

    /** A hash by its level and its index in the whole forest. */
    private static TlaValue name(Digest hash, List<List<Digest>> levels) {
      int level = Vector.ofAll(levels).indexWhere(hashes -> hashes.contains(hash));
      int index = level < 0 ? -1 : levels.get(level).indexOf(hash);
      return new TlaValue.Sequence(List.of(TlaValue.of(level), TlaValue.of(index)));
    }
  }
}
