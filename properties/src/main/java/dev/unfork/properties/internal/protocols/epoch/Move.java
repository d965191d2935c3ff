package dev.unfork.properties.internal.protocols.epoch;

import static dev.unfork.properties.internal.engine.plan.PlanMove.Role.CORRECT;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import java.util.List;

/** One thing that the adversary or the environment does. An empty list of targets means all. */
public sealed interface Move extends PlanMove<Setup> {
  /** The most requests in one move. One may come twice, as a leader that binds it twice needs. */
  int REQUESTS = 1_000;

  /** The epoch that it belongs to. It is not made if no correct party gets there. */
  int epoch();

  /** When, in timeslots from the first correct party's entering that epoch. */
  default int at() {
    return 0;
  }

  /** The environment hands in requests, in this order. */
  record Submit(
      int epoch,
      int at,
      @Only(CORRECT) List<PartyId> to,
      @MayRepeat @Range(max = REQUESTS) List<String> requests)
      implements Move {}

  /** From now on, the timers of these parties run out as soon as they run in this epoch. */
  record TimeOut(int epoch, int at, @Only(CORRECT) List<PartyId> who) implements Move {}

  /** These parties get no acknowledgment before {@code until}. */
  record Withhold(int epoch, int at, @Only(CORRECT) List<PartyId> who, int until) implements Move {}

  /**
   * The epoch's messages that are sent from now on do not arrive before {@code until}.
   *
   * @param what their types; those of an agreement count as the statements that it is about
   * @param slot bindings of lower sequence numbers are not held
   */
  record Hold(
      int epoch,
      int at,
      List<Kind> what,
      @Only(CORRECT) List<PartyId> from,
      @Only(CORRECT) List<PartyId> to,
      int slot,
      int until)
      implements Move {}

  /** A faulty leader 0-binds these requests, from this sequence number on. */
  record Bind(
      int epoch,
      int at,
      @Only(CORRECT) List<PartyId> to,
      int slot,
      @MayRepeat @Range(max = REQUESTS) List<String> requests)
      implements Move {}

  /** The faulty make up requests. As the leader they bind them, and otherwise initiate them. */
  record Flood(int epoch, int at, @Range(max = REQUESTS) int count) implements Move {}

  /**
   * The faulty send each of these parties their 1- or 2-bindings of what the leader has told it.
   *
   * @param slots how many sequence numbers, from {@code slot} on; 0 for all
   */
  record Back(
      int epoch,
      @Only(CORRECT) List<PartyId> to,
      @Range(min = 1, max = 2) int level,
      int slot,
      int slots)
      implements Move {}

  /** The faulty complain. */
  record Complain(int epoch, int at, @Only(CORRECT) List<PartyId> to) implements Move {}

  /**
   * The faulty take part in the recovery, where they would otherwise be silent.
   *
   * @param binding at most one request, which they claim to have 2-bound to every sequence number
   * @param queue what they offer as help, and sign as their queue
   * @param omit the parties whose statements they leave out of their proposals
   */
  record Lie(
      int epoch,
      List<Trick> tricks,
      @Range(max = 1) List<String> binding,
      @MayRepeat @Range(max = REQUESTS) List<String> queue,
      @Only(CORRECT) List<PartyId> omit)
      implements Move {}

  /** What the faulty do besides lying. */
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
}
