package dev.unfork.properties.internal.protocols.repair.run;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.internal.Padding;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.protocols.repair.monitor.Fact;
import dev.unfork.properties.internal.protocols.repair.plan.Setup;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The hard cases that a run gets to. */
public final class CoverageGoals implements Monitor<Fact> {
  private final Set<String> reached = new HashSet<>();
  private final Map<PartyId, Log> branches = new HashMap<>();

  /** For each, the least share of random runs. */
  public static Map<String, Double> required() {
    Map<String, Double> shares = new LinkedHashMap<>();
    shares.put("forked", 0.5);
    shares.put("strong after expulsion", 0.4);
    shares.put("two eliminations", 0.005);
    shares.put("shifted", 0.4);
    shares.put("padded", 0.05);
    shares.put("batch doubled", 0.15);
    shares.put("fork in tendermint", 0.03);
    shares.put("fork in hotstuff", 0.03);
    shares.put("fork under the open detector", 0.03);
    shares.put("fork under the closed detector", 0.015);
    shares.put("fork by two thirds", 0.005);
    return shares;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Adopted tip) {
      note("shifted", !branches.getOrDefault(tip.party(), Log.empty()).isPrefixOf(tip.branch()));
      note("two eliminations", tip.eliminations() == 2);
      note("expelled", tip.eliminations() > 0);
      branches.put(tip.party(), tip.branch());
    } else if (fact instanceof Fact.Finalized finalized && finalized.strongly()) {
      note("strong after expulsion", reached.contains("expelled"));
    } else if (fact instanceof Fact.Voted voted) {
      note(
          "padded",
          voted.marker() >= voted.branch().length()
              && voted.branch().transactions().exists(Padding::is));
    } else if (fact instanceof Fact.Fetched fetched) {
      note("batch doubled", fetched.further());
    }
  }

  Set<String> reached(Setup setup, boolean forked) {
    if (forked) {
      note("forked", true);
      note(
          "fork in " + setup.inner().name().toLowerCase(Locale.ROOT),
          setup.inner() != Setup.Inner.SCRIPTED);
      note(
          "fork under the " + setup.detector().name().toLowerCase(Locale.ROOT) + " detector",
          setup.detector() != Setup.Detector.CERTIFICATES);
      note("fork by two thirds", 3 * setup.faulty().size() >= 2 * setup.parties());
    }
    return Set.copyOf(reached);
  }

  private void note(String milestone, boolean happened) {
    if (happened) {
      reached.add(milestone);
    }
  }
}
