package dev.unfork.properties.internal.protocols.repair;

import static dev.unfork.properties.internal.engine.lockstep.ScriptBuilder.growingLogs;
import static dev.unfork.properties.internal.engine.lockstep.ScriptBuilder.log;
import static dev.unfork.properties.internal.engine.lockstep.ScriptBuilder.parties;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.repair.Repair;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.lockstep.ScriptBuilder;
import dev.unfork.properties.internal.engine.lockstep.TestCase;
import dev.unfork.properties.internal.engine.lockstep.WrittenCases;
import dev.unfork.properties.internal.protocols.repair.RepairCodec.Accused;
import dev.unfork.properties.internal.protocols.repair.RepairCodec.Block;
import dev.unfork.properties.internal.protocols.repair.RepairCodec.Blocks;
import dev.unfork.properties.internal.protocols.repair.RepairCodec.Certificate;
import dev.unfork.properties.internal.protocols.repair.RepairCodec.Declaration;
import dev.unfork.properties.internal.protocols.repair.RepairCodec.Endorsement;
import dev.unfork.properties.internal.protocols.repair.RepairCodec.Fetch;
import dev.unfork.properties.internal.protocols.repair.RepairCodec.Form;
import dev.unfork.properties.internal.protocols.repair.RepairCodec.Ordinary;
import dev.unfork.properties.internal.protocols.repair.RepairCodec.Pending;
import dev.unfork.properties.internal.protocols.repair.RepairCodec.Proof;
import dev.unfork.properties.internal.protocols.repair.RepairCodec.Status;
import dev.unfork.properties.internal.protocols.repair.RepairCodec.Verdict;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Branch repair's written scripts, for replica 1 of six. Two are exactly a third, and with f* = 1 a
 * strong quorum is four.
 */
final class RepairCases implements WrittenCases {
  private static final int PARTIES = 6;
  private static final int REFEREE = PARTIES + 1;
  private static final int PER_TIMESLOT = 20;

  /** The reference keeps no more early messages of one sender than 1,000. */
  private static final int MOST_EARLY = 990;

  /** In the text of a branch, the block that declares 5 and 6 faulty. */
  private static final String EXPEL = "!";

  private static final Declaration DECLARED =
      new Declaration(io.vavr.collection.List.of(proof(5), proof(6)));

  /** A message, after the channel that it comes over. */
  private record Sent(@JsonValue ObjectNode json) {}

  @Override
  public Set<String> partyFields() {
    return Set.of("self", "by", "to", "backers", "culprit");
  }

  /** A message comes from a replica or from the referee. */
  @Override
  public boolean isPossible(Script script) {
    int referee = script.start().path("parties").asInt() + 1;
    return script.inputs().stream()
        .allMatch(input -> input.path("message").path("by").asInt() <= referee);
  }

  @Override
  public List<TestCase> basic() {
    return Stream.of(voting(), convicting(), retrieving(), rivalling())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<TestCase> longHistories(int length) {
    List<Log> logs = growingLogs(length);
    Log all = logs.get(length - 1);
    return List.of(
        start()
            .receive(certified(all.append(new Transaction("x")), 5, 6))
            .spread(PER_TIMESLOT, logs.stream().map(log -> certified(log, 2, 3)))
            .receive(
                certified(all.append(new Transaction("y")), 4, 5, 6),
                from(2, new Fetch(new PartyId(1), length - 1, 1, all)))
            .tick(2)
            .named(
                "old-conflict",
                "A certificate conflicts only with the first of many, and the oldest block is still served."),
        start()
            .submit(all)
            .receive(certificate(2, "!", "b", 2))
            .spread(
                PER_TIMESLOT,
                IntStream.range(0, Math.min(length, MOST_EARLY))
                    .mapToObj(k -> certificate(2, "x" + k + " !", "x" + k + " y", 2)))
            .receive(certificate(2, "!", "b c", 2), accusation(2, 5), accusation(2, 6))
            .tick(3)
            .named(
                "many-early",
                "A flood of early certificates lies between two that count, and a large pool is carried over."));
  }

  private static List<TestCase> voting() {
    return List.of(
        start()
            .submit(log("a unfork:pad1"))
            .oneByOne(
                from(2, new Pending(new Transaction("b"))),
                certificate(REFEREE, "", "a b", 2),
                status(2, 1, "a b", 0),
                status(3, 1, "a", 0),
                status(4, 1, "a b", 0),
                status(3, 2, "a b", 0))
            .submit(log("a"))
            .oneByOne(certificate(REFEREE, "", "a c d", 3), status(5, 1, "a c d", 0))
            .named("strong-commit", "A strong quorum is just reached, block by block."),
        start()
            .oneByOne(
                certificate(REFEREE, "", "a b", 2, 5, 6), certificate(REFEREE, "", "a c", 3, 5, 6))
            .submit(log("d"))
            .tick(1)
            .oneByOne(
                certificate(REFEREE, "a b !", "a b d", 2),
                status(2, 1, "a b ! d", 0),
                status(3, 1, "a b ! d", 2),
                status(4, 1, "a b ! d", 0))
            .named(
                "declaration",
                "A fork convicts exactly a third, and the others go on without them."),
        start(1, 3)
            .oneByOne(
                certificate(REFEREE, "", "c", 2),
                status(3, 1, "b", 0),
                branchFrom(3, "b"),
                status(4, 1, "d e", 0),
                branchFrom(4, "d e"),
                status(5, 1, "a", 0),
                branchFrom(5, "a"),
                status(4, 2, "d e f", 0),
                branchFrom(4, "d e f"))
            .receive(status(2, 1, "d e f", 1), status(3, 2, "d e f", 0), status(5, 2, "d e f", 2))
            .tick(1)
            .oneByOne(status(6, 1, "d e f", 0), from(2, new Fetch(new PartyId(1), 0, 1, log("b"))))
            .named(
                "shift",
                "A replica goes over to better branches, and above its marker only all together can strongly commit."),
        start(1, 3)
            .oneByOne(
                certificate(REFEREE, "", "a b", 2),
                status(3, 1, "c", 0),
                branchFrom(3, "c"),
                status(2, 1, "c", 0, vote(4, "c", 0)),
                status(5, 1, "c", 0),
                status(6, 1, "a b", 0),
                status(6, 2, "c", 2))
            .tick(1)
            .named(
                "anchor",
                "A strong quorum for a worse branch binds a replica, which shows those votes to the others."));
  }

  private static List<TestCase> convicting() {
    return List.of(
        start()
            .oneByOne(
                certificate(2, "!", "b", 2),
                status(3, 1, "! b", 0),
                from(REFEREE, new Verdict(proof(5))),
                accusation(5, 4),
                accusation(2, 6))
            .tick(2)
            .named(
                "early",
                "A certificate and a vote come before their execution, and the convicted are not heard."),
        start()
            .oneByOne(
                accusation(2, 5),
                accusation(2, 6),
                certificate(REFEREE, "!", "b", 2),
                accusation(2, 4),
                from(REFEREE, new Verdict(new Proof(new PartyId(3), branch("!"), false))))
            .receive(status(2, 1, "! b", 0))
            .tick(2)
            .named("second-declaration", "A third of those that were left are convicted."));
  }

  private static List<TestCase> retrieving() {
    Ordinary whole = new Ordinary(log("a b c d"), parties(2), false);

    Ordinary first = new Ordinary(log("a"), parties(2), false);
    Ordinary after = new Ordinary(log("a b"), parties(2), false);
    return List.of(
        start()
            .oneByOne(
                certificate(REFEREE, "", "a", 2),
                status(2, 1, "a b c d", 0),
                blocks(2, "a b c d", 0, whole),
                status(2, 2, "a b c d e", 0),
                blocks(2, "a b c d", 1, whole, whole),
                from(3, new Fetch(new PartyId(1), 1, 2, log("a b c d"))),
                from(3, new Fetch(new PartyId(1), 0, 1, log("a"))))
            .named(
                "retrieval",
                "Batches double until they reach a known block, and the blocks are then served."),
        start()
            .oneByOne(
                status(2, 1, "a ! b", 0),
                blocks(2, "a ! b", 0, after),
                blocks(2, "a ! b", 1, first, DECLARED),
                from(3, new Fetch(new PartyId(1), 0, 3, branch("a ! b"))))
            .tick(1)
            .named("retrieved-declaration", "A retrieved branch declares exactly a third."),
        start(0, 1)
            .oneByOne(
                status(2, 1, "b", 0),
                blocks(2, "b", 0, first),
                status(2, 2, "b", 0),
                blocks(2, "b", 0),
                status(2, 3, "b c", 0),
                status(2, 4, "a", 0),
                blocks(2, "a", 0, first))
            .named("invalid-branch", "A branch that was found invalid is not asked for again."));
  }

  private static List<TestCase> rivalling() {
    Ordinary common = new Ordinary(log("b c d"), parties(3), false);
    Ordinary more = new Ordinary(log("b c d e"), parties(3), false);
    Log rival =
        log("b c d")
            .append(new Transaction(Repair.RESERVED + "expel p4 p5"))
            .append(new Transaction("e"));
    return List.of(
        start(PARTIES - 1, 5)
            .oneByOne(
                certificate(REFEREE, "", "b c d", 3),
                status(2, 1, "a x", 0),
                branchFrom(2, "a x"),
                status(2, 2, "b c d ! e", 0),
                blocks(2, "b c d ! e", 0, common, common, common, DECLARED, more),
                from(
                    3,
                    new Status(
                        1,
                        new Endorsement(new PartyId(3), 0, rival, false),
                        io.vavr.collection.List.empty())),
                from(
                    3,
                    new Blocks(
                        new PartyId(1),
                        0,
                        rival,
                        io.vavr.collection.List.of(
                            common,
                            common,
                            common,
                            new Declaration(io.vavr.collection.List.of(proof(4), proof(5))),
                            more))))
            .tick(1)
            .named(
                "rival-declarations",
                "The branch that expels more wins, and then the one that expels the lowest number."));
  }

  private static ScriptBuilder start() {
    return start(1, 1);
  }

  private static ScriptBuilder start(int mostFaulty, int batch) {
    return new ScriptBuilder(
        new RepairLockstep.Start(
            RepairLockstep.REPLICA, new PartyId(1), PARTIES, mostFaulty, batch));
  }

  private static Log branch(String blocks) {
    Transaction declaration = new Transaction(Repair.RESERVED + "expel p5 p6");
    return Log.empty()
        .appendAll(
            log(blocks)
                .transactions()
                .map(name -> EXPEL.equals(name.payload()) ? declaration : name));
  }

  private static <F extends Record & Form> Sent from(int by, F message) {
    return new Sent(Wire.object().put("by", by).setAll(Wire.write(message)));
  }

  private static Sent certificate(int by, String execution, String log, int... backers) {
    return from(by, new Certificate(branch(execution), log(log), parties(backers), false));
  }

  private static Sent certified(Log log, int... backers) {
    return from(REFEREE, new Certificate(Log.empty(), log, parties(backers), false));
  }

  private static Endorsement vote(int by, String branch, int marker) {
    return new Endorsement(new PartyId(by), marker, branch(branch), false);
  }

  private static Sent status(
      int by, int serial, String branch, int marker, Endorsement... support) {
    return from(
        by, new Status(serial, vote(by, branch, marker), io.vavr.collection.List.of(support)));
  }

  private static Proof proof(int culprit) {
    return new Proof(new PartyId(culprit), Log.empty(), false);
  }

  private static Sent accusation(int by, int culprit) {
    return from(by, new Accused(proof(culprit)));
  }

  private static Sent blocks(int by, String branch, int skip, Block... links) {
    return from(
        by, new Blocks(new PartyId(1), skip, branch(branch), io.vavr.collection.List.of(links)));
  }

  /** All blocks of a branch, which only their sender backs. */
  private static Sent branchFrom(int by, String branch) {
    Block link = new Ordinary(log(branch), parties(by), false);
    return blocks(
        by, branch, 0, Collections.nCopies(log(branch).length(), link).toArray(Block[]::new));
  }
}
