package dev.unfork.properties.internal.protocols.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.ChainedProtocol;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.Entry;
import dev.unfork.impl.detection.internal.closedbox.HistoryVerifier;
import dev.unfork.impl.detection.internal.openbox.AnnotatedMessage;
import dev.unfork.impl.hotstuff.internal.NewView;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.protocols.repair.ClosedBoxChain.Boxed;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Algorithm 1 over the two detectors. */
class DetectorsTest {
  private static final PartyId FIRST = new PartyId(1);

  private static Cluster cluster(int parties, Setup.Inner inner, Setup.Detector detector) {
    Setup setup =
        new Setup(parties, java.util.List.of(), 0, inner, detector, 1, false, Scheme.IDEAL);
    return Cluster.of(setup, 1, Optional.empty());
  }

  /** The first block of four replicas that are all given one transaction. */
  private static Certified firstBlock(Cluster cluster, Execution execution) {
    ChainedProtocol protocol = cluster.repair().inner();
    List<Replica> replicas =
        List.ofAll(Parties.upTo(4))
            .map(party -> protocol.start(execution, cluster.keys().signer(party)))
            .map(replica -> replica.submit(new Transaction("a")));
    for (int slot = 0; slot < 12; slot++) {
      List<Reaction<Replica>> ticked = replicas.map(Replica::tick);
      List<InnerMessage> sent = ticked.flatMap(Reaction::broadcast);
      replicas =
          ticked.map(own -> sent.foldLeft(own.next(), (so, heard) -> so.receive(heard).next()));
    }
    return protocol.decided(replicas.head().ledger(), 1).get();
  }

  private static List<Entry<InnerMessage>> entries(Certified block) {
    return ((Dispatch.History<InnerMessage>) ((Boxed) block.proof()).dispatch()).entries();
  }

  @ParameterizedTest
  @CsvSource({"TENDERMINT", "HOTSTUFF"})
  void onlyAWholeHistoryCertifiesABlock(Setup.Inner inner) {
    Cluster cluster = cluster(4, inner, Setup.Detector.HISTORIES);
    ClosedBoxChain protocol = (ClosedBoxChain) cluster.repair().inner();
    Execution execution = cluster.execution(Log.empty());
    Certified block = firstBlock(cluster, execution);
    List<Entry<InnerMessage>> whole = entries(block);
    Predicate<List<Entry<InnerMessage>>> proves =
        shown ->
            protocol.proves(
                execution,
                Decision.genesis(Log.empty()),
                new Certified(block.block(), Boxed.in(execution, new Dispatch.History<>(shown))));
    // Anyone can make the protocol's own certificate, and sign that it has sent it.
    Entry<InnerMessage> claimed =
        protocol
            .verifier(execution)
            .sign(
                cluster.keys().signer(FIRST),
                1,
                HistoryVerifier.NOTHING,
                List.empty(),
                List.empty(),
                whole.last().outputs());

    assertThat(proves).accepts(whole).rejects(List.of(claimed), List.empty());
    whole.forEach(entry -> assertThat(proves).rejects(whole.remove(entry)));
  }

  @Test
  void aHistoryIsNotReplayedFromAnotherStart() {
    Cluster cluster = cluster(4, Setup.Inner.TENDERMINT, Setup.Detector.HISTORIES);
    Log root = Log.of("root");
    Execution execution = cluster.repair().execution(root, Committee.ofSize(4), Log.of("old"));
    Dispatch<InnerMessage> own =
        new Dispatch.Proof<>(
            entries(firstBlock(cluster, execution)).filter(entry -> entry.signer().equals(FIRST)));
    ClosedBoxChain protocol = (ClosedBoxChain) cluster.repair().inner();
    Entry<InnerMessage> wrong =
        HistoryAdversary.wrongStep(protocol.verifier(execution), cluster.keys().signer(FIRST));
    Predicate<Boxed> convicts =
        proof -> cluster.repair().upholds(new Accusation(FIRST, root, proof));

    assertThat(convicts)
        .accepts(Boxed.in(execution, new Dispatch.Proof<>(List.of(wrong))))
        .rejects(
            Boxed.in(execution, own),
            new Boxed(execution.committee().members(), Log.empty(), own),
            new Boxed(Committee.ofSize(1).members(), execution.genesis(), own));
  }

  /** Module OpenBox must allow this order, which random runs hardly reach. */
  @Test
  void aLeaderMayProposeAfterItsNewViewForTheNextView() {
    Cluster cluster = cluster(7, Setup.Inner.HOTSTUFF, Setup.Detector.OPEN);
    Execution execution = cluster.execution(Log.empty());
    Replica leader = cluster.repair().inner().start(execution, cluster.keys().signer(FIRST));
    for (Signer other : cluster.keys().of(Parties.upTo(4).subList(1, 4))) {
      InnerMessage early = NewView.sign(execution, 2, Option.none(), other);
      leader = leader.receive(new AnnotatedMessage(early, List.empty())).next();
    }
    Reaction<Replica> left = leader.tick();
    Reaction<Replica> late = left.next().submit(new Transaction("a")).tick();

    assertThat(
            left.broadcast()
                .appendAll(late.broadcast())
                .flatMap(sent -> ((AnnotatedMessage) sent).statements())
                .map(statement -> statement.act().kind() + " " + statement.act().round()))
        .containsExactly("NEW_VIEW 2", "PROPOSE 1");
    assertThat(late.next().ledger().guilty()).isEmpty();
  }
}
