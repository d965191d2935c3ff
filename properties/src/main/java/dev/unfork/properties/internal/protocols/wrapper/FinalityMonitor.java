package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.PartyQueue;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Lemma 7.2: Algorithm 1 agrees with Algorithm 2. */
final class FinalityMonitor extends PropertyMonitor<Fact> {

  private final History history;
  private final Map<PartyId, HeldLog> derived = new HashMap<>();
  private final PartyQueue changed = new PartyQueue();

  /** Since when the two have differed, for those for whom they do. */
  private final Map<PartyId, Long> differing = new LinkedHashMap<>();

  private boolean unmatched;

  FinalityMonitor(History history, Breaches breaches) {
    super(breaches);
    this.history = history;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Derived result) {
      derived.put(fact.party(), held(fact.party(), result.log()));
    }

    if (fact instanceof Fact.Derived || History.changesLog(fact)) {
      changed.add(fact.party());
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    for (PartyId party = changed.poll(); party != null; party = changed.poll()) {
      History.Status status = history.of(party);
      HeldLog result = derived.get(party);
      if (result == null) {
        unmatched = unmatched || !status.log.equals(history.conditions.genesis());
        continue;
      }
      tried(WrapperProperties.LogMatchesFinality);
      if (result.log().equals(status.log)) {
        differing.remove(party);
      } else {
        differing.putIfAbsent(party, time);
      }
    }
    if (!differing.isEmpty()) {
      differing.forEach((party, since) -> check(time, history.of(party), since));
    }
  }

  /** A process may be killed between its two lines. */
  @Override
  public void outage(long time, PartyId party, boolean down) {
    differing.remove(party);
  }

  private void check(long time, History.Status status, long since) {
    PartyId party = status.party;
    HeldLog result = derived.get(party);
    if (result != null && isDue(since, time) && !outages.isDown(party)) {
      breach(WrapperProperties.LogMatchesFinality, since, status.logAt, result.place())
          .note(
              "%s had the log %s, but its messages made %s final", party, status.log, result.log());
    }
  }

  @Override
  public void conclude() {
    lacksIf(unmatched || derived.isEmpty(), "derived lines", WrapperProperties.LogMatchesFinality);
  }
}
