package dev.unfork.properties.internal.protocols.wrapper;

import static dev.unfork.properties.internal.engine.lockstep.ScriptBuilder.growingLogs;
import static dev.unfork.properties.internal.engine.lockstep.ScriptBuilder.log;
import static dev.unfork.properties.internal.engine.lockstep.ScriptBuilder.members;
import static dev.unfork.properties.internal.engine.lockstep.ScriptBuilder.parties;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.ScriptBuilder;
import dev.unfork.properties.internal.engine.lockstep.TestCase;
import dev.unfork.properties.internal.engine.lockstep.WrittenCases;
import dev.unfork.properties.internal.protocols.wrapper.WrapperCodec.Form.Certificate;
import dev.unfork.properties.internal.protocols.wrapper.WrapperCodec.Form.FinishVote;
import dev.unfork.properties.internal.protocols.wrapper.WrapperCodec.Form.Genesis;
import dev.unfork.properties.internal.protocols.wrapper.WrapperCodec.Form.Pending;
import dev.unfork.properties.internal.protocols.wrapper.WrapperCodec.Form.Proposal;
import dev.unfork.properties.internal.protocols.wrapper.WrapperCodec.Form.Qc;
import dev.unfork.properties.internal.protocols.wrapper.WrapperCodec.Form.Resolution;
import dev.unfork.properties.internal.protocols.wrapper.WrapperCodec.Form.Vote;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The wrapper's written scripts, for process 1 of six with Δ* = 1. The guilty, 5 and 6, hold
 * exactly a third, and two of the other four are exactly half.
 */
final class WrapperCases implements WrittenCases {
  private static final int VIEW = 8;
  private static final long BILLION = 1_000_000_000;
  private static final int PER_TIMESLOT = 20;

  /** What the process itself and three others say when they see the fork. */
  private static final List<Genesis> HEARD =
      List.of(genesis(1, "g a"), genesis(2, "g a b"), genesis(3, "g a c"), genesis(4, "g"));

  private static final Resolution FULL = resolution("g a", HEARD);

  /** It does not quote the process itself, so only a QC can make up for that. */
  private static final Resolution PARTIAL = resolution("g", HEARD.subList(1, 4));

  @Override
  public Set<String> partyFields() {
    return Set.of("self", "id", "leaders", "by", "backers", "removed", "voters");
  }

  @Override
  public List<TestCase> basic() {
    return Stream.of(inViews(), outsideViews()).flatMap(List::stream).toList();
  }

  private static List<TestCase> inViews() {
    Proposal first = proposal(2, 1, FULL, null);
    Proposal partial = proposal(2, 1, PARTIAL, null);
    Proposal second = proposal(3, 2, PARTIAL, null);

    Proposal again = proposal(3, 2, FULL, new Qc(first, parties(2, 3, 4), false));
    return List.of(
        start(2, 3, 4, 1, 5, 6)
            .submit(log("a g"))
            .oneByOne(
                certificate(1, "g a", 2),
                new Pending(new Transaction("b")),
                certificate(1, "g a b c", 3),
                certificate(1, "g a b", 4))
            .tick(2)
            .named(
                "finality",
                "The longest certificate is final, and strongly final after twice the own bound."),
        recovering(2, 3, 4, 1, 5, 6)
            .oneByOne(first, vote(2, first), vote(3, first))
            .tick(2)
            .oneByOne(finish(2, FULL), finish(3, FULL))
            .receive(certificate(2, "g a d", 2))
            .tick(3)
            .named("recovery", "A whole recovery, in which each quorum is one more than half."),
        recovering(1, 2, 3, 4, 5, 6)
            .receive(genesis(2, "g"), genesis(5, "g a"))
            .tick(4)
            .named(
                "leader",
                "The leader quotes the first genesis message of each signer that is not guilty."),
        recovering(2, 3, 1, 4, 5, 6)
            .receive(vote(2, partial), vote(3, partial), vote(4, partial))
            .tick(VIEW)
            .receive(proposal(3, 2, FULL, null), vote(2, second), vote(3, second), vote(4, second))
            .tick(VIEW + 3)
            .named("reproposal", "The leader proposes again what has the latest QC."),
        recovering(2, 3, 4, 1, 5, 6)
            .receive(vote(2, first), vote(3, first))
            .tick(2)
            .receive(partial)
            .tick(VIEW - 2)
            .receive(again)
            .tick(1)
            .receive(vote(2, again), vote(3, again))
            .tick(VIEW - 1)
            .receive(proposal(4, 3, FULL, new Qc(first, parties(2, 3, 4), false)))
            .tick(1)
            .named(
                "lock",
                "A second proposal stops the finish vote, and a lock yields only to a QC of its view or later."),
        recovering(2, 3, 4, 1, 5, 6)
            .tick(VIEW)
            .receive(proposal(3, 2, PARTIAL, new Qc(partial, parties(2, 3, 4), false)))
            .tick(1)
            .named("waiver", "A proposal with a QC need not quote each participant."),
        recovering(2, 3, 4, 1, 5, 6)
            .receive(first, vote(2, first))
            .tick(VIEW - 3)
            .receive(vote(3, first))
            .tick(4)
            .named(
                "late-lock",
                "The wait for the finish vote ends in the last timeslot of the view."));
  }

  private static List<TestCase> outsideViews() {
    Proposal later =
        proposal(
            2, 1, new Resolution(2, parties(3), log("g"), io.vavr.collection.List.empty()), null);
    Proposal other =
        proposal(
            2, 1, new Resolution(2, parties(4), log("g"), io.vavr.collection.List.empty()), null);
    return List.of(
        start(2, 3, 4, 1, 5, 6)
            .oneByOne(
                certificate(2, "g b", 2, 3),
                certificate(2, "g c", 2, 3),
                new Genesis(2, new PartyId(4), log("g"), false))
            .receive(finish(2, PARTIAL), finish(3, PARTIAL), finish(4, PARTIAL))
            .tick(1)
            .receive(certificate(1, "g a b", 5, 6), certificate(1, "g a c", 5, 6))
            .tick(2)
            .named(
                "early",
                "Messages of the next execution wait for it, and finish votes for the fork."),
        start(2, 3, 4, 1, 5, 6)
            .receive(
                certificate(2, "g b", 3, 4),
                certificate(2, "g c", 3, 4),
                vote(2, later),
                vote(2, later),
                vote(4, later),
                finish(2, later.resolution()),
                finish(4, later.resolution()),
                vote(3, other),
                finish(3, other.resolution()))
            .tick(1)
            .receive(
                certificate(1, "g a b", 5, 6),
                certificate(1, "g a c", 5, 6),
                finish(2, PARTIAL),
                finish(3, PARTIAL),
                finish(4, PARTIAL))
            .tick(2)
            .named("early-votes", "The votes of the next recovery wait too."),
        start(
                members(BILLION, BILLION, BILLION, 3 * BILLION, 2 * BILLION, BILLION),
                2,
                3,
                4,
                1,
                5,
                6)
            .receive(certificate(1, "g b", 5, 6), certificate(1, "g c", 5, 6))
            .oneByOne(finish(4, PARTIAL), finish(2, PARTIAL))
            .named(
                "stakes",
                "The guilty hold exactly a third of a large stake, and one voter exactly half of the rest."),
        repeats());
  }

  @Override
  public List<TestCase> longHistories(int length) {
    List<Log> logs =
        growingLogs(length).stream().map(log -> log("g").appendAll(log.transactions())).toList();
    Log all = logs.get(length - 1);
    return List.of(
        start(2, 3, 4, 1, 5, 6)
            .receive(new Certificate(1, all.append(new Transaction("x")), parties(5, 6), false))
            .spread(
                PER_TIMESLOT,
                logs.stream().map(log -> new Certificate(1, log, parties(2, 3), false)))
            .receive(new Certificate(1, all.append(new Transaction("y")), parties(4, 5, 6), false))
            .tick(1)
            .receive(finish(2, PARTIAL), finish(3, PARTIAL), finish(4, PARTIAL))
            .tick(2)
            .named(
                "old-conflict",
                "A certificate conflicts only with the first of many, and a long log is rolled back."),
        start(2, 3, 4, 1, 5, 6)
            .submit(all)
            .receive(certificate(2, "g b", 2, 3))
            .spread(
                PER_TIMESLOT, IntStream.range(0, length).mapToObj(k -> certificate(2, "x" + k, 4)))
            .receive(
                certificate(2, "g b c", 2, 3),
                certificate(1, "g b", 5, 6),
                certificate(1, "g c", 5, 6),
                finish(2, PARTIAL),
                finish(3, PARTIAL),
                finish(4, PARTIAL))
            .tick(2)
            .named(
                "many-early",
                "A flood of early certificates lies between two that count, and a large pool is carried over."));
  }

  private static TestCase repeats() {
    ScriptBuilder script = start(2, 3, 4, 1, 5, 6);
    for (String log : List.of("g a", "g b", "g c")) {
      script.oneByOne(
          genesis(2, "g"),
          genesis(2, "g"),
          finish(2, resolution(log, List.of())),
          finish(3, resolution(log + " d", List.of())));
    }
    return script
        .oneByOne(genesis(2, "g a"))
        .named(
            "repeats",
            "Repeats, and what others have said, do not keep a signer from being heard.");
  }

  private static ScriptBuilder start(int... leaders) {
    return start(members(1, 1, 1, 1, 1, 1), leaders);
  }

  private static ScriptBuilder start(List<Wire.Member> members, int... leaders) {
    return new ScriptBuilder(
        new WrapperLockstep.Start(
            WrapperLockstep.ROLE,
            new PartyId(1),
            members,
            parties(leaders).asJava(),
            List.of("g"),
            List.of(1L, 3L),
            1,
            1));
  }

  /**
   * Up to the first timeslot of view 1, in which the others' genesis messages come just in time.
   */
  private static ScriptBuilder recovering(int... leaders) {
    return start(leaders)
        .oneByOne(certificate(1, "g a", 2))
        .receive(certificate(1, "g a b", 2, 5, 6), certificate(1, "g a c", 3, 5, 6))
        .tick(2)
        .receive(HEARD.get(1), HEARD.get(2), HEARD.get(3));
  }

  private static Certificate certificate(int execution, String log, int... backers) {
    return new Certificate(execution, log(log), parties(backers), false);
  }

  private static Genesis genesis(int by, String log) {
    return new Genesis(1, new PartyId(by), log(log), false);
  }

  private static Resolution resolution(String genesis, List<Genesis> justification) {
    return new Resolution(
        1, parties(5, 6), log(genesis), io.vavr.collection.List.ofAll(justification));
  }

  private static Proposal proposal(int by, int view, Resolution resolution, @Nullable Qc qc) {
    return new Proposal(new PartyId(by), view, resolution, qc, false);
  }

  private static Vote vote(int by, Proposal proposal) {
    return new Vote(new PartyId(by), proposal, false);
  }

  private static FinishVote finish(int by, Resolution resolution) {
    return new FinishVote(new PartyId(by), resolution, false);
  }
}
