package dev.unfork.properties.internal.protocols.repair;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.Campaigns;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.protocols.repair.Setup.Detector;
import dev.unfork.properties.internal.protocols.repair.Setup.Inner;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * More than f, but less than a quorum, sign ahead. Every transaction is still strongly committed.
 */
class SigningAheadTest {
  private static final List<PartyId> ALL = List.of();
  private static final Move FIRST = new Move.Submit(40, parties(1), "a");
  private static final Move SECOND = new Move.Submit(80, parties(1), "b");

  private static List<PartyId> parties(int... numbers) {
    return IntStream.of(numbers).mapToObj(PartyId::new).toList();
  }

  /** The last ones are faulty, as many as are less than two thirds. */
  private static RepairPlan plan(int parties, Inner inner, Detector detector, Move... moves) {
    List<PartyId> faulty = Parties.upTo(parties).subList(parties / 3 + 1, parties);
    Setup setup = new Setup(parties, faulty, 0, inner, detector, 1, false, Scheme.IDEAL);
    return new RepairPlan(setup, null, List.of(moves));
  }

  private static void assertLive(int parties, Inner inner, Detector detector, Move... moves) {
    Campaigns.assertHolds(RepairProtocol.DEFINITION, plan(parties, inner, detector, moves));
  }

  @ParameterizedTest
  @CsvSource({"TENDERMINT, CERTIFICATES", "HOTSTUFF, CERTIFICATES", "HOTSTUFF, OPEN"})
  void nobodyIsTakenToTheLastNumber(Inner inner, Detector detector) {
    assertLive(4, inner, detector, new Move.Ahead(0, ALL, ALL, 0, 0, 0, true), FIRST, SECOND);
  }

  // Without the two who confess, a quorum needs p1.
  @ParameterizedTest
  @CsvSource({
    "TENDERMINT, CERTIFICATES",
    "TENDERMINT, OPEN",
    "HOTSTUFF, CERTIFICATES",
    "HOTSTUFF, OPEN"
  })
  void nobodyIsTakenAwayFromTheOthers(Inner inner, Detector detector) {
    assertLive(
        7,
        inner,
        detector,
        new Move.Ahead(0, parties(4, 5, 6), parties(1), 0, 10_000, 0, false),
        new Move.Confess(5, parties(6, 7), ALL),
        FIRST);
  }

  // p1 is cut off, and gets the votes of the second height with the commit of the first. The
  // proposal is late, so no polka makes up for them.
  @ParameterizedTest
  @EnumSource(names = {"CERTIFICATES", "OPEN"})
  void aVoteThatGaveWayToAFurtherOneComesAgain(Detector detector) {
    assertLive(
        4,
        Inner.TENDERMINT,
        detector,
        new Move.Ahead(0, ALL, ALL, 100, 0, 0, false),
        new Move.Hold(0, 40, ALL, parties(1), false),
        new Move.Submit(0, parties(2), "a"),
        new Move.Confess(20, parties(4), ALL),
        new Move.Hold(22, 40, parties(2), ALL, false),
        new Move.Submit(22, parties(1), "b"));
  }

  // The proposal is late, and nobody passes on a quorum of prevotes for nil.
  @Test
  void aMemberThatHasFilledTheOpenBoxStillVotes() {
    assertLive(
        4,
        Inner.TENDERMINT,
        Detector.OPEN,
        new Move.Ahead(0, parties(3), ALL, 100, 1_000, 500, false),
        new Move.Confess(0, parties(4), ALL),
        new Move.Hold(0, 10, parties(1), ALL, false),
        new Move.Submit(0, parties(2), "a"));
  }

  @Test
  void theMoveNeedsRoundsAndHeightsToSignFor() {
    Move higher = new Move.Ahead(0, ALL, ALL, 1, 1, 0, false);
    assertThatThrownBy(() -> plan(4, Inner.SCRIPTED, Detector.CERTIFICATES, higher))
        .hasMessageContaining("ahead needs tendermint or hotstuff");
    assertThatThrownBy(() -> plan(4, Inner.HOTSTUFF, Detector.OPEN, higher))
        .hasMessageContaining("heights needs tendermint");
    assertThatThrownBy(() -> plan(4, Inner.TENDERMINT, Detector.CLOSED, higher))
        .hasMessageContaining("closed detector");
  }
}
