package dev.unfork.properties.internal.protocols.epoch.plan;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.Limits;
import java.util.List;

/** One thing that the adversary or the environment does. An empty list of targets means all. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "move")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Move.Submit.class, name = "submit"),
  @JsonSubTypes.Type(value = Move.TimeOut.class, name = "time-out"),
  @JsonSubTypes.Type(value = Move.Withhold.class, name = "withhold"),
  @JsonSubTypes.Type(value = Move.Hold.class, name = "hold"),
  @JsonSubTypes.Type(value = Move.Bind.class, name = "bind"),
  @JsonSubTypes.Type(value = Move.Flood.class, name = "flood"),
  @JsonSubTypes.Type(value = Move.Back.class, name = "back"),
  @JsonSubTypes.Type(value = Move.Complain.class, name = "complain"),
  @JsonSubTypes.Type(value = Move.Lie.class, name = "lie"),
  @JsonSubTypes.Type(value = Move.Forge.class, name = "forge")
})
public sealed interface Move {
  /** The most requests in one move. */
  int REQUESTS = 1_000;

  /** The epoch that it belongs to. It is not made if no correct party gets there. */
  int epoch();

  /** When, in timeslots from the first correct party's entering that epoch. */
  default int at() {
    return 0;
  }

  /** Throws {@link IllegalArgumentException} if the move does not fit the setup. */
  default void check(Setup setup) {
    Limits.range("epoch", epoch(), 0, Limits.TIME);
    Limits.range("at", at(), 0, Limits.TIME);
    checkDetails(setup);
  }

  /** Checks the fields of its own. */
  void checkDetails(Setup setup);

  /** The environment hands in requests, in this order. */
  record Submit(int epoch, int at, List<PartyId> to, List<String> requests) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      correct("to", to, setup);
      printable("requests", requests);
    }
  }

  /** From now on, the timers of these parties run out as soon as they run in this epoch. */
  record TimeOut(int epoch, int at, List<PartyId> who) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      correct("who", who, setup);
    }
  }

  /** These parties get no acknowledgment before {@code until}. */
  record Withhold(int epoch, int at, List<PartyId> who, int until) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      correct("who", who, setup);
      Limits.range("until", until, 0, Limits.TIME);
    }
  }

  /**
   * The epoch's messages that are sent from now on do not arrive before {@code until}.
   *
   * @param what their types; those of an agreement count as the statements that it is about
   * @param slot bindings of lower sequence numbers are not held
   */
  record Hold(
      int epoch, int at, List<Kind> what, List<PartyId> from, List<PartyId> to, int slot, int until)
      implements Move {
    @Override
    public void checkDetails(Setup setup) {
      correct("from", from, setup);
      correct("to", to, setup);
      Limits.range("slot", slot, 0, Limits.TIME);
      Limits.range("until", until, 0, Limits.TIME);
    }
  }

  /** A faulty leader 0-binds these requests, from this sequence number on. */
  record Bind(int epoch, int at, List<PartyId> to, int slot, List<String> requests)
      implements Move {
    @Override
    public void checkDetails(Setup setup) {
      correct("to", to, setup);
      Limits.range("slot", slot, 0, Limits.TIME);
      printable("requests", requests);
    }
  }

  /** The faulty make up requests. As the leader they bind them, and otherwise initiate them. */
  record Flood(int epoch, int at, int count) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      Limits.range("count", count, 0, REQUESTS);
    }
  }

  /**
   * The faulty send each of these parties their 1- or 2-bindings of what the leader has told it.
   *
   * @param slots how many sequence numbers, from {@code slot} on; 0 for all
   */
  record Back(int epoch, List<PartyId> to, int level, int slot, int slots) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      correct("to", to, setup);
      Limits.range("level", level, 1, 2);
      Limits.range("slot", slot, 0, Limits.TIME);
      Limits.range("slots", slots, 0, Limits.TIME);
    }
  }

  /** The faulty complain. */
  record Complain(int epoch, int at, List<PartyId> to) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      correct("to", to, setup);
    }
  }

  /**
   * The faulty take part in the recovery, where they would otherwise be silent.
   *
   * @param binding at most one request, which they claim to have 2-bound to every sequence number
   * @param queue what they offer as help, and sign as their queue
   * @param omit the parties whose statements they leave out of their proposals
   */
  record Lie(
      int epoch, List<Trick> tricks, List<String> binding, List<String> queue, List<PartyId> omit)
      implements Move {
    @Override
    public void checkDetails(Setup setup) {
      Limits.range("the number of requests in binding", binding.size(), 0, 1);
      printable("binding", binding);
      printable("queue", queue);
      correct("omit", omit, setup);
    }
  }

  /** What liars do besides. */
  enum Trick {
    /** They claim the highest watermark that they can prove, and not the lowest. */
    HIGH,
    /** They first send statements and proposals that are not valid. */
    BLUFF,
    /** They tell half of the parties something else. */
    EQUIVOCATE,
    /** They hide their locks and finishes in the agreements. */
    STINGY,
    /** Once they can toss a coin, the network holds up all news of that leader's proposal. */
    COIN
  }

  /** The faulty send forged, relabelled and malformed messages of every kind. */
  record Forge(int epoch, int at) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      Limits.require(!setup.faulty().isEmpty(), "it needs a faulty party");
    }
  }

  private static void correct(String field, List<PartyId> parties, Setup setup) {
    Limits.parties(field, parties, setup.parties());
    parties.forEach(
        party ->
            Limits.require(
                !setup.faulty().contains(party), field + " names " + party + ", who is faulty"));
  }

  // A request may come twice, as a leader that binds it twice needs.
  private static void printable(String field, List<String> requests) {
    Limits.range("the number of " + field, requests.size(), 0, REQUESTS);
    Limits.transactions(field, requests.stream().distinct().toList());
  }
}
