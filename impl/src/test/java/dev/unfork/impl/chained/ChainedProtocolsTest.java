package dev.unfork.impl.chained;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.detection.OpenBox;
import dev.unfork.impl.hotstuff.HotStuff;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.tendermint.Tendermint;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every chained protocol promises, through its public classes. There are four members. */
class ChainedProtocolsTest {
  private static final IdealSignatures KEYS = new IdealSignatures(1);
  private static final Execution EXECUTION = execution(KEYS, 1, "banned");
  private static final Decision GENESIS = Decision.genesis(Log.empty());
  private static final int TIMESLOTS = 80;

  /** Some members that hear each other in the next timeslot. */
  private record Cluster(
      List<Replica> replicas, List<InnerMessage> underWay, List<InnerMessage> history) {
    static Cluster of(
        ChainedProtocol protocol, Execution execution, IdealSignatures keys, int... members) {
      return new Cluster(
          List.ofAll(members)
              .map(member -> protocol.start(execution, keys.signer(new PartyId(member)))),
          List.empty(),
          List.empty());
    }

    /** Hands all a transaction, and gives them time to decide it. */
    Cluster deciding(String payload) {
      Cluster cluster =
          new Cluster(
              replicas.map(replica -> replica.submit(new Transaction(payload))), underWay, history);
      for (int slot = 0;
          slot < TIMESLOTS && !cluster.log().transactions().contains(new Transaction(payload));
          slot++) {
        cluster = cluster.timeslot();
      }
      return cluster;
    }

    Log log() {
      return replicas.last().ledger().finalized();
    }

    List<Certified> blocks(ChainedProtocol protocol) {
      return List.rangeClosed(1, TIMESLOTS)
          .flatMap(height -> protocol.decided(replicas.last().ledger(), height));
    }

    private Cluster timeslot() {
      List<Reaction<Replica>> steps =
          replicas.map(
              replica -> {
                Reaction<Replica> step = Reaction.silent(replica);
                for (InnerMessage message : underWay) {
                  step = joined(step, step.next().receive(message));
                }
                return joined(step, step.next().tick());
              });
      List<InnerMessage> sent = steps.flatMap(Reaction::broadcast).distinct();
      return new Cluster(steps.map(Reaction::next), sent, history.appendAll(sent));
    }

    private static Reaction<Replica> joined(Reaction<Replica> first, Reaction<Replica> second) {
      return new Reaction<>(second.next(), first.broadcast().appendAll(second.broadcast()));
    }
  }

  static Stream<Named<OpenProtocol>> open() {
    return Stream.of(
        Named.of("Tendermint", new Tendermint(1)), Named.of("HotStuff", new HotStuff(1)));
  }

  static Stream<Named<ChainedProtocol>> all() {
    return open()
        .flatMap(
            named ->
                Stream.of(
                    Named.of(named.getName(), named.getPayload()),
                    Named.of(
                        named.getName() + " in the open box", OpenBox.around(named.getPayload()))));
  }

  private static Execution execution(IdealSignatures keys, int number, String banned) {
    return new Execution(
        new Chain("test", Resilience.THIRDS, keys.verifier(), tx -> !banned.equals(tx.payload())),
        number,
        Committee.ofSize(4),
        Log.empty());
  }

  private static Cluster everyone(ChainedProtocol protocol) {
    return Cluster.of(protocol, EXECUTION, KEYS, 1, 2, 3, 4);
  }

  /** A ledger that is given these, and then all that it sends. */
  private static Ledger ledgerOf(ChainedProtocol protocol, List<Certified> blocks) {
    Ledger ledger = protocol.ledger(EXECUTION);
    for (List<InnerMessage> due = blocks.map(Certified::proof); !due.isEmpty(); ) {
      Reaction<Ledger> reaction = ledger.receive(due.head());
      ledger = reaction.next();
      due = due.tail().appendAll(reaction.broadcast());
    }
    return ledger;
  }

  @ParameterizedTest
  @MethodSource("all")
  void aProofShowsJustItsOwnBlockAsTheChildOfItsOwnParent(ChainedProtocol protocol) {
    List<Certified> chain =
        everyone(protocol).deciding("a").deciding("b").deciding("c").blocks(protocol);
    List<Certified> rival = everyone(protocol).deciding("x").deciding("y").blocks(protocol);
    List<Decision> line = chain.map(Certified::block).prepend(GENESIS);
    List<Decision> known = line.appendAll(rival.map(Certified::block));

    assertThat(line.map(Decision::height)).containsExactly(0, 1, 2, 3);
    for (Tuple2<Decision, Decision> pair : known.crossProduct()) {
      boolean isLink = line.containsSlice(List.of(pair._1(), pair._2()));
      assertThat(
              chain.exists(
                  block ->
                      protocol.proves(
                          EXECUTION, pair._1(), new Certified(pair._2(), block.proof()))))
          .as("%s", pair)
          .isEqualTo(isLink);
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void nothingThatWasSignedForAnotherExecutionOrWithOtherKeysCounts(ChainedProtocol protocol) {
    IdealSignatures others = new IdealSignatures(2);
    Replica fresh = everyone(protocol).replicas().last();

    // Without p1, the first leader, there is a time-out too.
    for (Cluster elsewhere :
        List.of(
            Cluster.of(protocol, execution(KEYS, 2, ""), KEYS, 2, 3, 4).deciding("a"),
            Cluster.of(protocol, execution(others, 1, ""), others, 2, 3, 4).deciding("a"))) {
      assertThat(elsewhere.history())
          .allMatch(message -> fresh.receive(message).equals(Reaction.silent(fresh)));
      assertThat(elsewhere.blocks(protocol))
          .isNotEmpty()
          .noneMatch(block -> protocol.proves(EXECUTION, GENESIS, block));
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void theProofsOfAForkConvictJustThoseOnBothSides(ChainedProtocol protocol) {
    List<Certified> left =
        Cluster.of(protocol, EXECUTION, KEYS, 1, 2, 3).deciding("a").blocks(protocol);
    List<Certified> right =
        Cluster.of(protocol, EXECUTION, KEYS, 1, 2, 4).deciding("b").blocks(protocol);
    Ledger oneSide = ledgerOf(protocol, left);
    Ledger both = ledgerOf(protocol, left.appendAll(right));

    assertThat(oneSide.finalized()).isEqualTo(Log.of("a"));
    assertThat(oneSide.forked()).isFalse();
    assertThat(both.forked()).isTrue();
    assertThat(both.guilty().toList().map(PartyId::number)).containsExactly(1, 2);
  }

  @ParameterizedTest
  @MethodSource("all")
  void aLeaderGetsNoTransactionDecidedThatTheChainRefuses(ChainedProtocol protocol) {
    Replica lax =
        protocol
            .start(execution(KEYS, 1, ""), KEYS.signer(new PartyId(1)))
            .submit(new Transaction("banned"));
    Cluster cluster =
        new Cluster(everyone(protocol).replicas().update(0, lax), List.empty(), List.empty());

    assertThat(cluster.deciding("a").log()).isEqualTo(Log.of("a"));
  }

  @ParameterizedTest
  @MethodSource("open")
  void everyProposalIsOfItsRoundsLeader(OpenProtocol protocol) {
    assertThat(
            Cluster.of(protocol, EXECUTION, KEYS, 2, 3, 4)
                .deciding("a")
                .deciding("b")
                .history()
                .flatMap(message -> protocol.acts(EXECUTION, message))
                .filter(act -> act.kind() == Act.Kind.PROPOSE))
        .isNotEmpty()
        .allMatch(
            act -> act.signer().equals(protocol.leader(EXECUTION, act.height(), act.round())));
  }

  @Test
  void tendermintsWitnessCountsOnlyInItsInstance() {
    Tendermint tendermint = new Tendermint(1);
    Witness witness =
        everyone(tendermint)
            .deciding("a")
            .history()
            .foldLeft(
                tendermint.certifier(EXECUTION, KEYS.signer(new PartyId(4))),
                (member, message) -> member.receive(message).next())
            .tick()
            .next()
            .witness()
            .get();

    assertThat(witness.log()).isEqualTo(Log.of("a"));
    assertThat(tendermint.accepts(EXECUTION.instance(), witness)).isTrue();
    assertThat(tendermint.accepts(execution(KEYS, 2, "").instance(), witness)).isFalse();
  }
}
