package dev.unfork.properties.internal.engine.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.properties.internal.engine.attack.ProgramCampaign;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.cluster.ClusterOptions;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.judge.Finding;
import java.util.Optional;
import java.util.function.Function;

/** Campaigns against the reference as a program, under the right rules or a variant. */
public record ReferenceCampaigns(Workload workload, Function<Optional<Variant>, NodePool> pools) {
  /** Those against the nodes of {@code unfork node}. */
  public ReferenceCampaigns(Workload workload) {
    this(workload, variant -> new SessionPool(workload, variant));
  }

  /** Checks that the right rules raise no alarm, and returns what was reached. */
  public ProgramCampaign.Result assertHolds(long seed, int runs) {
    ProgramCampaign.Result result = run(Optional.empty(), seed, runs);
    assertThat(result.failure().map(failure -> failure.outcome().violation())).isEmpty();
    assertThat(result.trouble()).isEmpty();
    return result;
  }

  /** Checks that a variant is found, by this property. */
  public ProgramCampaign.Failure assertFinds(
      Variant variant, Property property, long seed, int runs) {
    ProgramCampaign.Failure failure = run(Optional.of(variant), seed, runs).failure().orElseThrow();
    assertThat(failure.outcome().violation().map(Finding::property)).contains(property);
    return failure;
  }

  private ProgramCampaign.Result run(Optional<Variant> variant, long seed, int runs) {
    ProgramCampaign.Result result =
        new ProgramCampaign(workload, () -> pools.apply(variant), ClusterOptions.NONE, seed, runs)
            .run(1, () -> {}, () -> false);
    assertThat(result.fault()).isEmpty();
    return result;
  }
}
