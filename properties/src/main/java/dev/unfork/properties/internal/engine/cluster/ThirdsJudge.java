package dev.unfork.properties.internal.engine.cluster;

import dev.unfork.impl.core.Committee;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.trace.Fields;
import dev.unfork.properties.internal.engine.trace.Line;
import java.util.List;
import java.util.Optional;

/** Some monitors whose properties are promised while the faulty hold less than a third. */
public final class ThirdsJudge<F> extends Judge<F> {
  private final boolean withinBound;

  /** One for the parties of a trace's header. */
  public ThirdsJudge(
      Line header, List<Property> properties, List<Monitor<F>> monitors, Breaches breaches) {
    super(properties, breaches);
    Committee all = Parties.committee(header.roster().all().size(), header.get(Fields.STAKES));
    long faulty = header.get(Fields.FAULTY).stream().mapToLong(all::stakeOf).sum();
    this.withinBound = 3 * faulty < all.totalStake();
    for (Monitor<F> monitor : monitors) {
      add(monitor);
    }
  }

  @Override
  protected long promisedBefore(Property property) {
    return withinBound ? ALWAYS : 0;
  }

  @Override
  protected Optional<String> outsideGuarantee() {
    return withinBound
        ? Optional.empty()
        : Optional.of("the faulty hold a third of the stake or more");
  }
}
