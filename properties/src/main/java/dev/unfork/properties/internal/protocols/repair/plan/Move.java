package dev.unfork.properties.internal.protocols.repair.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.repair.Repair;
import dev.unfork.properties.internal.engine.plan.Limits;
import java.util.List;
import java.util.Objects;

/**
 * One thing that the adversary or the environment does. An empty list of parties means all that
 * fit.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "move")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Move.Submit.class, name = "submit"),
  @JsonSubTypes.Type(value = Move.Split.class, name = "split"),
  @JsonSubTypes.Type(value = Move.Lift.class, name = "lift"),
  @JsonSubTypes.Type(value = Move.Hold.class, name = "hold"),
  @JsonSubTypes.Type(value = Move.Certify.class, name = "certify"),
  @JsonSubTypes.Type(value = Move.Endorse.class, name = "endorse"),
  @JsonSubTypes.Type(value = Move.Confess.class, name = "confess"),
  @JsonSubTypes.Type(value = Move.Frame.class, name = "frame"),
  @JsonSubTypes.Type(value = Move.Forge.class, name = "forge")
})
public sealed interface Move {
  /** The most blocks in one move. */
  int BLOCKS = 200;

  /** Its timeslot. */
  int at();

  /** The last timeslot in which it has an effect. */
  default int end() {
    return at();
  }

  /** Throws {@link IllegalArgumentException} if the move does not fit the setup. */
  default void check(Setup setup) {
    Limits.range("at", at(), 0, Limits.TIME);
    Limits.range("its end", end(), at(), Limits.TIME);
    checkDetails(setup);
  }

  /** Checks the fields of its own. */
  void checkDetails(Setup setup);

  /** The environment hands in a transaction. */
  record Submit(int at, List<PartyId> to, @JsonProperty(required = true) String transaction)
      implements Move {
    @Override
    public void checkDetails(Setup setup) {
      among("to", to, setup.correct(), "correct");
      named("transaction", transaction);
    }
  }

  /** Barriers go up between cliques. Whoever is in none is in the first, and twins are in each. */
  record Split(int at, int until, List<List<PartyId>> cliques, List<PartyId> twins)
      implements Move {
    @Override
    public int end() {
      return until;
    }

    @Override
    public void checkDetails(Setup setup) {
      Limits.range("the number of cliques", cliques.size(), 2, setup.parties());
      Limits.parties("cliques", cliques.stream().flatMap(List::stream).toList(), setup.parties());
      among("twins", twins, setup.faulty(), "faulty");
    }
  }

  /** The barriers between these parties are lifted before their split ends. */
  record Lift(int at, List<PartyId> who) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      Limits.parties("who", who, setup.parties());
    }
  }

  /** What is sent on these links waits until the end; with {@code votes}, only statuses do. */
  record Hold(int at, int until, List<PartyId> from, List<PartyId> to, boolean votes)
      implements Move {
    @Override
    public int end() {
      return until;
    }

    @Override
    public void checkDetails(Setup setup) {
      Limits.parties("from", from, setup.parties());
      Limits.parties("to", to, setup.parties());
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
      @JsonProperty(required = true) PartyId like,
      int back,
      int blocks,
      List<PartyId> backers,
      List<PartyId> to,
      int delay)
      implements Move {
    @Override
    public int end() {
      return at + delay;
    }

    @Override
    public void checkDetails(Setup setup) {
      Limits.require(setup.inner() == Setup.Inner.SCRIPTED, "certify needs the scripted protocol");
      named("name", name);
      one("like", like, setup);
      Limits.range("back", back, 0, BLOCKS);
      Limits.range("blocks", blocks, 1, BLOCKS);
      among("backers", backers, setup.faulty(), "faulty");
      among("to", to, setup.correct(), "correct");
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
      List<PartyId> by,
      String branch,
      @JsonProperty(required = true) PartyId like,
      int ago,
      int marker,
      List<PartyId> to)
      implements Move {
    /** Fills in the default. */
    public Endorse {
      branch = Objects.requireNonNullElse(branch, "");
    }

    @Override
    public void checkDetails(Setup setup) {
      repairing("endorse", setup);
      among("by", by, setup.faulty(), "faulty");
      one("like", like, setup);
      Limits.range("ago", ago, 0, Limits.TIME);
      Limits.range("marker", marker, 0, BLOCKS);
      among("to", to, setup.correct(), "correct");
    }
  }

  /** Faulty replicas hand over proofs against themselves. */
  record Confess(int at, List<PartyId> by, List<PartyId> to) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      among("by", by, setup.faulty(), "faulty");
      among("to", to, setup.correct(), "correct");
    }
  }

  /** The faulty accuse the correct with whatever they have seen or can sign. */
  record Frame(int at, List<PartyId> to) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      among("to", to, setup.correct(), "correct");
    }
  }

  /** The faulty offer a branch that was never committed, and votes that were never cast. */
  record Forge(int at, List<PartyId> to, boolean declares) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      repairing("forge", setup);
      among("to", to, setup.correct(), "correct");
    }
  }

  private static void among(
      String field, List<PartyId> listed, List<PartyId> allowed, String kind) {
    Limits.parties(field, listed, Integer.MAX_VALUE);
    Limits.require(allowed.containsAll(listed), field + " may list only " + kind + " parties");
  }

  private static void one(String field, PartyId party, Setup setup) {
    Limits.require(
        Objects.nonNull(party) && setup.correct().contains(party),
        field + " must be a correct party");
  }

  private static void named(String field, String text) {
    Limits.require(
        Objects.nonNull(text) && !text.startsWith(Repair.RESERVED),
        field + " needs a text that does not start with " + Repair.RESERVED);
    Limits.transactions(field, List.of(text));
  }

  private static void repairing(String move, Setup setup) {
    Limits.require(
        setup.detector() != Setup.Detector.CLOSED, move + " does not go with the closed detector");
  }
}
