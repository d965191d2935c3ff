package dev.unfork.properties.internal.protocols.inner.conformance;

import dev.unfork.impl.hotstuff.internal.VotingRules;
import dev.unfork.impl.tendermint.internal.TendermintRules;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Batch;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Terms;
import java.util.List;
import java.util.function.Function;

/** Both directions of conformance for Tendermint and for HotStuff. */
public final class VotingConformance implements Conformance {
  /** Past the bound and within it. Some rounds have a correct leader. */
  private static final List<TlaValue> RECORDED =
      List.of(Members.parameters(4, 1, 2), Members.parameters(4, 2));

  private final Specification specification;
  private final String lastRound;
  private final Function<Members, VotingAdversary> adversary;

  private VotingConformance(
      Specification specification, String lastRound, Function<Members, VotingAdversary> adversary) {
    this.specification = specification;
    this.lastRound = lastRound;
    this.adversary = adversary;
  }

  /** For the first height of Tendermint. */
  public static Conformance tendermint(Specification specification, TendermintRules rules) {
    return new VotingConformance(
        specification, "LastRound", members -> new TendermintAdversary(members, rules));
  }

  /** For HotStuff. */
  public static Conformance hotStuff(Specification specification, VotingRules rules) {
    return new VotingConformance(
        specification, "LastView", members -> new HotStuffAdversary(members, rules));
  }

  @Override
  public Specification specification() {
    return specification;
  }

  @Override
  public Binding<?> binding(TlaValue parameters) {
    return new VotingBinding(adversary.apply(Members.of(parameters)), parameters);
  }

  @Override
  public boolean isWhole(TlaValue parameters, List<TlaValue> steps) {
    return !steps.isEmpty() && steps.size() == parameters.get("outcome").getInt("votes");
  }

  @Override
  public List<Batch> batches() {
    return RECORDED.stream().map(this::batch).toList();
  }

  private Batch batch(TlaValue parameters) {
    Members members = Members.of(parameters);
    return Batch.of(
        Terms.constants(parameters).with(lastRound, VotingRun.LAST_ROUND),
        0,
        seed -> new VotingRun(adversary.apply(members), seed).record());
  }
}
