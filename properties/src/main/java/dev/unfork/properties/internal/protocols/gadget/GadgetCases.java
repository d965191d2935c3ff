package dev.unfork.properties.internal.protocols.gadget;

import static dev.unfork.properties.internal.engine.lockstep.ScriptBuilder.growingLogs;
import static dev.unfork.properties.internal.engine.lockstep.ScriptBuilder.log;
import static dev.unfork.properties.internal.engine.lockstep.ScriptBuilder.members;
import static dev.unfork.properties.internal.engine.lockstep.ScriptBuilder.parties;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.properties.internal.engine.lockstep.ScriptBuilder;
import dev.unfork.properties.internal.engine.lockstep.TestCase;
import dev.unfork.properties.internal.engine.lockstep.WrittenCases;
import dev.unfork.properties.internal.protocols.gadget.GadgetCodec.Chain;
import dev.unfork.properties.internal.protocols.gadget.GadgetCodec.Genesis;
import dev.unfork.properties.internal.protocols.gadget.GadgetCodec.Recover;
import dev.unfork.properties.internal.protocols.gadget.GadgetCodec.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The gadgets' written scripts. Δ is 2, and the validator is party 1. */
final class GadgetCases implements WrittenCases {
  private static final int DELTA = 2;
  private static final long BILLION = 1_000_000_000;
  private static final int PER_TIMESLOT = 20;

  @Override
  public Set<String> partyFields() {
    return Set.of("self", "id", "by", "origin", "signers");
  }

  @Override
  public List<TestCase> basic() {
    List<TestCase> cases = new ArrayList<>();
    for (String role : GadgetLockstep.LOCKSTEP.roles()) {
      cases.add(freeze(role));
    }
    cases.add(
        start(GadgetLockstep.FREEZING_CLIENT)
            .receive(witness(2, "g b"))
            .announce(recover(2, 1, 1, 1))
            .receive(witness(1, "g a"), vote(2, 1, "g b"), vote(2, 2, "g b"))
            .tick(4)
            .named("no-recovery", "A freezing client stays in the first instance."));
    cases.addAll(ofClient());
    cases.addAll(ofValidator());
    return cases;
  }

  @Override
  public List<TestCase> longHistories(int length) {
    List<Log> logs = growingLogs(length);
    Log all = logs.get(length - 1);
    // All arrive within one wait.
    int delta = length / PER_TIMESLOT + 3;
    List<TestCase> cases = new ArrayList<>();
    for (String role : GadgetLockstep.LOCKSTEP.roles()) {
      cases.add(
          start(role, "", delta)
              .receive(new Witness(1, all.append(new Transaction("x")), false))
              .spread(PER_TIMESLOT, witnesses(1, logs))
              .receive(new Witness(1, all.append(new Transaction("y")), false))
              .tick(3 * delta + 1)
              .named(
                  "old-conflict", "A log conflicts only with the first of many that were seen."));
      cases.add(
          start(role, "", delta)
              .spread(PER_TIMESLOT, witnesses(1, logs))
              .receive(witness(1, "t1 x"))
              .tick(3 * delta + 1)
              .named(
                  "deep-conflict",
                  "The last and shortest of many logs conflicts with nearly all."));
    }
    cases.add(
        start(GadgetLockstep.CLIENT, "", DELTA)
            .receive(vote(2, 1, "t1"))
            .spread(PER_TIMESLOT, IntStream.range(0, length).mapToObj(k -> vote(2, 2, "x" + k)))
            .receive(vote(2, 3, "t1"))
            .announce(recover(2, 1, 1, 1))
            .tick(DELTA + 1)
            .named(
                "many-early", "A flood of early votes lies between the two that make a majority."));
    cases.add(
        start(GadgetLockstep.VALIDATOR, "", DELTA)
            .submit(all)
            .receive(chain("t1", 2))
            .spread(PER_TIMESLOT, IntStream.range(0, length).mapToObj(k -> chain("x" + k, 3)))
            .receive(chain("t1", 4))
            .announce(recover(2, 1, 1, 1, 1))
            .tick(2 * DELTA + 1)
            .named(
                "many-early",
                "A flood of early chains lies between two bookmarks, and a large pool is carried over."));
    return cases;
  }

  private static TestCase freeze(String role) {
    int wait = GadgetLockstep.CLIENT.equals(role) ? 3 * DELTA : DELTA;
    return start(role)
        .receive(witness(1, "g a b"), witness(1, "g a"))
        .tick(1)
        .receive(witness(1, "g a b c d"))
        .tick(1)
        .receive(witness(1, "g a b c"))
        .tick(wait - 1)
        .receive(witness(1, "g a b c e"), witness(1, "g a b c d f"))
        .tick(2)
        .oneByOne(witness(1, "g h"), witness(1, "g a b c e"))
        .tick(wait)
        .named(
            "freeze",
            "A conflict comes in the last timeslot of a wait, and stops only what goes past the fork.");
  }

  private static List<TestCase> ofClient() {
    return List.of(
        client()
            .receive(witness(1, "g a"))
            .tick(1)
            .announce(recover(2, 1, 1, 1, 1))
            .oneByOne(
                witness(2, "g b c"),
                vote(2, 1, "g b"),
                vote(2, 2, "g b"),
                vote(2, 3, "g b"),
                witness(1, "g d"))
            .tick(DELTA)
            .receive(witness(2, "g b c e"))
            .tick(3 * DELTA + 1)
            .named("restart", "Half of the votes are no majority, and one more is."),
        client()
            .announce(recover(2, 3 * BILLION, BILLION, BILLION, BILLION))
            .oneByOne(
                vote(2, 2, "g"),
                vote(2, 3, "g"),
                vote(2, 4, "g"),
                vote(2, 1, "g a"),
                vote(2, 2, "g a"))
            .tick(DELTA)
            .named("stakes", "Votes count by stake, and half of it does not contest a genesis."),
        client()
            .announce(recover(2, 1, 1, 1, 1))
            .receive(vote(2, 1, "g a"), vote(2, 2, "g a"), vote(2, 3, "g a"))
            .tick(DELTA)
            .receive(vote(2, 2, "g b"), vote(2, 3, "g c"), vote(2, 4, "g b"))
            .tick(2)
            .announce(recover(3, 1))
            .receive(vote(3, 1, "g b"))
            .tick(DELTA + 1)
            .named(
                "contested",
                "A majority votes for other logs at the last moment, and the client waits for the next recovery."),
        client()
            .announce(recover(2, 1, 1, 1))
            .oneByOne(
                vote(2, 1, "g b"),
                vote(2, 1, "g c"),
                vote(2, 1, "g a"),
                vote(2, 2, "g a"),
                vote(2, 3, "g a"))
            .tick(DELTA)
            .named("third-vote", "A member's third vote is not kept."),
        client()
            .oneByOne(
                vote(3, 1, "g a b"), witness(2, "g a b"), vote(2, 1, "g a"), vote(2, 2, "g a"))
            .announce(recover(2, 1, 1, 1))
            .tick(3 * DELTA + 1)
            .announce(recover(3, 1))
            .tick(DELTA + 1)
            .named("early", "Votes and a witness overtake the announcements of their instances."));
  }

  private static List<TestCase> ofValidator() {
    return List.of(
        validator()
            .submit(log("a d"))
            .receive(witness(1, "g a"))
            .tick(DELTA + 1)
            .announce(recover(2, 1, 1, 1, 1))
            .receive(chain("g a b c", 4))
            .submit(log("e"))
            .tick(DELTA)
            .receive(chain("g a b", 2), witness(2, "g a b d"))
            .tick(DELTA)
            .receive(chain("g a b", 3, 4))
            .tick(1)
            .submit(log("a"))
            .receive(witness(2, "g a f"))
            .tick(DELTA + 1)
            .named(
                "broadcast",
                "Each chain comes in its last timeslot, and just over half extend the genesis."),
        validator()
            .announce(recover(2, 1, 1, 1, 1, 1))
            .oneByOne(
                chain("g a", 2),
                chain("g b", 2, 3),
                chain("g c", 2),
                chain("g a", 3, 4, 5),
                chain("g a", 4, 5),
                chain("g a", 5, 4, 3, 2))
            .tick(2)
            .named(
                "equivocation", "Two logs of one origin are passed on, and neither is delivered."),
        validator()
            .announce(recover(2, 1, 1, 2))
            .receive(chain("g a", 3), chain("g a", 2))
            .tick(2 * DELTA + 1)
            .named(
                "stakes", "Two members hold exactly half of the stake, so they are no minority."),
        validator()
            .announce(recover(2, 1, 1, 1))
            .receive(chain("g", 2), chain("g x", 3))
            .tick(2 * DELTA + 1)
            .named(
                "longest-bookmark",
                "Fails if the longest bookmark is the genesis, whoever sent it."),
        validator()
            .announce(recover(2, 1, 1, 1))
            .receive(chain("g a b", 2), chain("g a x", 3))
            .tick(2 * DELTA + 1)
            .named(
                "common-prefix",
                "The genesis is a delivered bookmark, though a majority shares a longer prefix. That prefix would be safe too, but all validators must choose alike."),
        validator()
            .oneByOne(chain("g a", 2), witness(2, "g a b"), chain("g a", 3), witness(3, "g a b c"))
            .announce(recover(2, 1, 1, 1))
            .tick(2 * DELTA + 1)
            .announce(recover(3, 1))
            .tick(DELTA + 1)
            .named("early", "Chains and witnesses overtake the announcements of their instances."),
        validator()
            .receive(witness(2, "g a"))
            .announce(new Recover(2, members(1, 1, 1).subList(1, 3)))
            .submit(log("a"))
            .tick(1)
            .announce(recover(3, 1, 1))
            .tick(DELTA + 1)
            .named("removed", "A validator that is left out stops for good."));
  }

  private static ScriptBuilder client() {
    return start(GadgetLockstep.CLIENT);
  }

  private static ScriptBuilder validator() {
    return start(GadgetLockstep.VALIDATOR);
  }

  private static ScriptBuilder start(String role) {
    return start(role, "g", DELTA);
  }

  private static ScriptBuilder start(String role, String genesis, int delta) {
    PartyId self = GadgetLockstep.VALIDATOR.equals(role) ? new PartyId(1) : null;
    return new ScriptBuilder(
        new GadgetLockstep.Start(
            role,
            self,
            members(1, 1, 1, 1, 1),
            genesis.isEmpty() ? List.of() : List.of(genesis),
            delta));
  }

  private static Witness witness(int instance, String log) {
    return new Witness(instance, log(log), false);
  }

  private static Stream<Witness> witnesses(int instance, List<Log> logs) {
    return logs.stream().map(log -> new Witness(instance, log, false));
  }

  private static Genesis vote(int instance, int by, String log) {
    return new Genesis(instance, new PartyId(by), log(log), false);
  }

  private static Chain chain(String log, int... signers) {
    return new Chain(2, new PartyId(signers[0]), log(log), parties(signers), false);
  }

  private static Recover recover(int instance, long... stakes) {
    return new Recover(instance, members(stakes));
  }
}
