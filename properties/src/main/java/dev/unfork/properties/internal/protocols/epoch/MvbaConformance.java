package dev.unfork.properties.internal.protocols.epoch;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.agreement.internal.MvbaInstance;
import dev.unfork.impl.agreement.internal.MvbaRules;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Batch;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Both directions of conformance for the validated agreement. */
record MvbaConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  private static final int PARTIES = 4;
  private static final PartyId FAULTY = new PartyId(PARTIES);

  /** A run has each message as a step. */
  @Override
  public int runCost() {
    return 6;
  }

  @Override
  public Binding<?> binding(TlaValue parameters) {
    int parties = parameters.getInt("parties");
    int faults = parameters.getInt("faults");
    Keys keys = Scheme.IDEAL.keys(parties);
    Coin.Deal deal = Scheme.IDEAL.coin(0, parties, parties - faults);
    MvbaInstance instance =
        new MvbaInstance(
            parties, faults, keys.verifier(), deal.coin(), Encoding.of("replay").digest());
    return new MvbaBinding(instance, keys, deal, rules());
  }

  @Override
  public boolean isWhole(TlaValue parameters, List<TlaValue> steps) {
    return steps.size() == parameters.getInt("length") && Steps.countOfParties(steps) > 0;
  }

  @Override
  public List<Batch> batches() {
    List<String> valid =
        Stream.concat(
                Stream.of("left", "right"),
                Parties.upTo(PARTIES).stream().map(party -> MvbaRun.proposalOf(party).text()))
            .toList();
    TlaValue.Struct constants =
        struct("Faulty", Terms.setOf(List.of(FAULTY)))
            .with("N", PARTIES)
            .with("T", 1)
            .with("Valid", TlaValue.set(valid, TlaValue::of));
    return List.of(new Batch(runs -> constants, 1, 100, this::run));
  }

  /** Only runs that get past their first view, since those have all kinds of step. */
  private Optional<TlaValue> run(long seed) {
    MvbaRun run = new MvbaRun(seed, PARTIES, 1, Scheme.IDEAL, rules(), false);
    if (run.correct.contains(FAULTY)) {
      return Optional.empty();
    }
    MvbaBinding binding = new MvbaBinding(run.instance, run.keys, run.deal, rules());
    return run.run(binding).views > 1 ? Optional.of(binding.run()) : Optional.empty();
  }

  private MvbaRules rules() {
    return EpochVariants.rulesOf(variant);
  }
}
