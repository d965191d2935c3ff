package dev.unfork.properties.internal.protocols.repair;

import static dev.unfork.properties.internal.engine.plan.PlanMove.Role.CORRECT;
import static dev.unfork.properties.internal.engine.plan.PlanMove.Role.FAULTY;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.repair.Repair;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import java.util.List;
import java.util.Objects;

/**
 * One thing that the adversary or the environment does. An empty list of parties means all that
 * fit.
 */
public sealed interface Move extends PlanMove<Setup> {
  /** The most blocks in one move. */
  int BLOCKS = 200;

  /** Its timeslot. */
  int at();

  /** The last timeslot in which it has an effect. */
  default int end() {
    return at();
  }

  @Override
  default void check(Setup setup) {
    PlanMove.super.check(setup);
    Limits.range("its end", end(), at(), Limits.TIME);
  }

  /** The environment hands in a transaction. */
  record Submit(
      int at, @Only(CORRECT) List<PartyId> to, @JsonProperty(required = true) String transaction)
      implements Move {
    @Override
    public void checkDetails(Setup setup) {
      unreserved("transaction", transaction);
    }
  }

  /** Barriers go up between cliques. Whoever is in none is in the first, and twins are in each. */
  record Split(int at, int until, List<List<PartyId>> cliques, @Only(FAULTY) List<PartyId> twins)
      implements Move {
    @Override
    public int end() {
      return until;
    }

    @Override
    public void checkDetails(Setup setup) {
      Limits.range("the number of cliques", cliques.size(), 2, setup.parties());
      Limits.parties("cliques", cliques.stream().flatMap(List::stream).toList(), setup.parties());
    }
  }

  /** The barriers between these parties are lifted before their split ends. */
  record Lift(int at, List<PartyId> who) implements Move {}

  /** What is sent on these links waits until the end; with {@code votes}, only statuses do. */
  record Hold(int at, int until, List<PartyId> from, List<PartyId> to, boolean votes)
      implements Move {
    @Override
    public int end() {
      return until;
    }
  }

  /**
   * The referee commits blocks in the execution of a correct replica, if accountability allows.
   *
   * @param name the blocks are called so, with their numbers
   * @param back how far below that replica's tip they start
   * @param backers who is to blame if they conflict with others
   * @param delay how long the certificate is kept back
   */
  record Certify(
      int at,
      @JsonProperty(required = true) String name,
      @JsonProperty(required = true) @Only(CORRECT) PartyId like,
      @Range(max = BLOCKS) int back,
      @Range(min = 1, max = BLOCKS) int blocks,
      @Only(FAULTY) List<PartyId> backers,
      @Only(CORRECT) List<PartyId> to,
      int delay)
      implements Move {
    @Override
    public int end() {
      return at + delay;
    }

    @Override
    public void checkDetails(Setup setup) {
      Limits.require(setup.inner() == Setup.Inner.SCRIPTED, "certify needs the scripted protocol");
      unreserved("name", name);
    }
  }

  /**
   * Faulty replicas vote with a marker of their choice, and serve the branch to whoever asks.
   *
   * @param branch the name of a certify move; if absent, the branch is that of {@code like}
   * @param ago how many timeslots ago {@code like} was on it
   */
  record Endorse(
      int at,
      @Only(FAULTY) List<PartyId> by,
      String branch,
      @JsonProperty(required = true) @Only(CORRECT) PartyId like,
      int ago,
      @Range(max = BLOCKS) int marker,
      @Only(CORRECT) List<PartyId> to)
      implements Move {
    /** Fills in the default. */
    public Endorse {
      branch = Objects.requireNonNullElse(branch, "");
    }

    @Override
    public void checkDetails(Setup setup) {
      repairing("endorse", setup);
    }
  }

  /** Faulty replicas hand over proofs against themselves. */
  record Confess(int at, @Only(FAULTY) List<PartyId> by, @Only(CORRECT) List<PartyId> to)
      implements Move {}

  /** The faulty accuse the correct with whatever they have seen or can sign. */
  record Frame(int at, @Only(CORRECT) List<PartyId> to) implements Move {}

  /** The faulty offer a branch that was never committed, and votes that were never cast. */
  record Forge(int at, @Only(CORRECT) List<PartyId> to, boolean declares) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      repairing("forge", setup);
    }
  }

  /**
   * The faulty sign for rounds that the protocol has not taken them to, in each receiver's
   * execution: Tendermint's votes for nil, or HotStuff's NewViews.
   *
   * @param heights how far above the receiver's own height; HotStuff has none
   * @param round the round or view
   * @param more for how many further ones they sign
   * @param last whether these are counted down from the last number there is
   */
  record Ahead(
      int at,
      @Only(FAULTY) List<PartyId> by,
      @Only(CORRECT) List<PartyId> to,
      int heights,
      int round,
      @Range(max = MORE_ROUNDS) int more,
      boolean last)
      implements Move {
    /** The last round or view for which a replica takes a message. */
    private static final int LAST_ROUND = Integer.MAX_VALUE - 1;

    /** More than the open box keeps of one signer. */
    static final int MORE_ROUNDS = 1_100;

    @Override
    public void checkDetails(Setup setup) {
      repairing("ahead", setup);
      Limits.require(
          setup.detector() != Setup.Detector.HISTORIES,
          "ahead does not go with histories, under which it is a wrong step");
      Limits.require(setup.inner() != Setup.Inner.SCRIPTED, "ahead needs tendermint or hotstuff");
      Limits.require(
          heights == 0 || setup.inner() == Setup.Inner.TENDERMINT, "heights needs tendermint");
    }

    int firstRound() {
      return last ? LAST_ROUND - round - more : round;
    }
  }

  private static void unreserved(String field, String text) {
    Limits.require(
        !text.startsWith(Repair.RESERVED),
        field + " needs a text that does not start with " + Repair.RESERVED);
  }

  private static void repairing(String move, Setup setup) {
    Limits.require(
        setup.detector() != Setup.Detector.CLOSED, move + " does not go with the closed detector");
  }
}
