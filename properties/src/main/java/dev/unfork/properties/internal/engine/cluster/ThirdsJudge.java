package dev.unfork.properties.internal.engine.cluster;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.trace.Fields;
import dev.unfork.properties.internal.engine.trace.Line;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Some monitors whose properties are promised while the faulty hold less than a third. */
public final class ThirdsJudge<F> extends Judge<F> {
  private final boolean withinBound;

  /** One for the parties of a trace's header. */
  public ThirdsJudge(
      Line header, List<Property> properties, List<Monitor<F>> monitors, Breaches breaches) {
    super(properties, breaches);
    this.withinBound = isBelowAThird(header, header.get(Fields.FAULTY));
    for (Monitor<F> monitor : monitors) {
      add(monitor);
    }
  }

  /** Whether some parties of a trace hold less than a third of its stake. */
  public static boolean isBelowAThird(Line header, Set<PartyId> some) {
    Committee all = Parties.committee(header.roster().all().size(), header.get(Fields.STAKES));
    return 3 * some.stream().mapToLong(all::stakeOf).sum() < all.totalStake();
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
