package dev.unfork.properties.internal.wrapper.monitor;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.tendermint.internal.Block;
import dev.unfork.impl.tendermint.internal.Commit;
import dev.unfork.impl.tendermint.internal.Evidence;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.properties.internal.sim.Breaches;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.wrapper.WrapperProperties;
import dev.unfork.properties.internal.wrapper.monitor.History.Era;
import dev.unfork.properties.internal.wrapper.plan.Setup;
import java.util.HashMap;
import java.util.Map;

/** What the wrapper assumes of the inner protocol: agreement, and blame that is enough and fair. */
final class InnerMonitor implements Observer<Message, Event> {
  private record Slot(int execution, int height) {}

  private final History history;
  private final Setup setup;
  private final Breaches breaches;
  private final Map<Slot, Block> decided = new HashMap<>();

  InnerMonitor(History history, Breaches breaches) {
    this.history = history;
    this.setup = history.setup;
    this.breaches = breaches;
  }

  boolean promisesAgreement(Era era) {
    return setup.faultyBelow(setup.rhoC(), era.committee);
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    if (message instanceof Message.Inner inner && inner.payload() instanceof Commit commit) {
      Block block = commit.block();
      Block first =
          decided.computeIfAbsent(new Slot(inner.execution(), block.height()), slot -> block);
      if (!first.equals(block) && promisesAgreement(history.era(inner.execution()))) {
        breaches.add(
            WrapperProperties.INNER_AGREEMENT,
            time,
            "height "
                + block.height()
                + " had commits for both "
                + first.log()
                + " and "
                + block.log());
      }
    } else if (message instanceof Message.Inner inner
        && inner.payload() instanceof Evidence evidence) {
      checkAccused(time, party, evidence.culprit());
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.RecoveryBegan began) {
      Committee members = history.era(began.execution()).committee;
      began.guilty().forEach(accused -> checkAccused(time, party, accused));
      long stake = members.stakeOf(began.guilty());
      if (Fraction.of(stake, members.totalStake()).compareTo(setup.rhoC()) < 0) {
        breaches.add(
            WrapperProperties.FORK_CONVICTS,
            time,
            party
                + " began a recovery with proofs against only "
                + stake
                + " of a stake of "
                + members.totalStake());
      }
    }
  }

  private void checkAccused(long time, PartyId accuser, PartyId accused) {
    if (!setup.faulty().contains(accused)) {
      breaches.add(
          WrapperProperties.NO_FALSE_ACCUSATION,
          time,
          accuser + " held the correct " + accused + " guilty");
    }
  }
}
