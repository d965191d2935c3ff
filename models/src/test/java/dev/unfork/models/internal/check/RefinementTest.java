package dev.unfork.models.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.tlc.Tlc;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each term of each contract can fail. The models pass as they stand, in the full profile. */
class RefinementTest {
  private static final Tlc TLC = new Tlc(Optional.empty(), Duration.ofMinutes(10));

  @ParameterizedTest
  @CsvSource({
    "tendermint,   tendermint-contract,       LockAllows,   LockNeverBinds",
    "tendermint,   tendermint-past-bound,     ForgetsLock,  AmnesiaNeverProven",
    "tendermint,   tendermint-past-bound,     ProvenGuilty, PrecommittedBoth",
    "hotstuff,     hotstuff-one-value,        LockAllows,   LockNeverBinds",
    "hotstuff,     hotstuff-qcs-within-bound, LockAllows,   AnyQCUnlocks",
    "hotstuff,     hotstuff-qcs-one-value,    ForgetsLock,  AmnesiaOnlyOnGenesis",
    "synchotstuff, hotstuff,                  CommitWait,   OneDelta",
    "dolevstrong,  broadcast-three,           Phases,       OnePhaseLong",
    "dolevstrong,  broadcast-three,           IsFromOrigin, AnyChain",
    "dolevstrong,  broadcast-three,           HasDistinctSigners, AnyChain",
    "dolevstrong,  broadcast-three,           Deliverable,  AllValues"
  })
  void aWrongRuleBreaksTheRefinement(String id, String model, String right, String wrong) {
    Specification spec = Specification.load(id, new PlainNarrator(Optional.empty()));
    Manifest.Variant variant =
        new Manifest.Variant(wrong, Profile.FULL, model, Map.of(right, wrong), "RefinesContract");

    ModelResult result = ModelResult.of(spec, TLC.run(spec.job(variant)));

    assertThat(result.verdict()).as(result.trouble()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.property()).contains("RefinesContract");
    assertThat(result.counterexample()).hasSizeGreaterThan(1);
  }
}
