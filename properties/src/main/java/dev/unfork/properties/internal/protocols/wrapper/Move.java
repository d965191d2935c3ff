package dev.unfork.properties.internal.protocols.wrapper;

import static dev.unfork.properties.internal.engine.plan.PlanMove.Role.FAULTY;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import java.util.Collections;
import java.util.List;

/**
 * One thing that the adversary or the environment does. A move whose moment never comes, or that
 * would need a correct party's key, does nothing.
 */
public sealed interface Move extends PlanMove<Setup> {
  /** How many restarts come before it. */
  @Range(max = Limits.PARTIES)
  int restarts();

  /** When, in timeslots from the start of its execution or view. */
  int at();

  /** At whom it is aimed. */
  @NonEmpty
  List<PartyId> to();

  /** A move that is timed by each target's own recovery clock. */
  sealed interface InRecovery extends Move {
    /** The view from whose start {@link #at} counts; 0 for the start of the recovery. */
    @Range(max = Limits.PARTIES)
    int view();

    @Override
    default void checkDetails(Setup setup) {
      Limits.require(view() > 0 || at() > 0, "in view 0, \"at\" must be at least 1");
      Limits.require(
          Collections.disjoint(to(), setup.faulty()), "to may list only correct parties");
    }
  }

  /** The environment hands in a transaction. */
  record Submit(
      int restarts, int at, List<PartyId> to, @JsonProperty(required = true) String transaction)
      implements Move {}

  /** The scripted protocol certifies the genesis and then a branch, unless that frames someone. */
  record Certify(int restarts, int at, List<PartyId> to, List<String> branch, List<PartyId> backers)
      implements Move {
    @Override
    public void checkDetails(Setup setup) {
      Limits.require(
          setup.inner() == Setup.Inner.SCRIPTED, "certify needs the scripted inner protocol");
    }
  }

  /**
   * The network splits, with {@code to} on one side, and each side gets a transaction of its own.
   * Each of the twins runs on both sides.
   */
  record Split(
      int restarts, int at, List<PartyId> to, List<PartyId> twins, @Range(min = 1) int duration)
      implements Move {
    @Override
    public void checkDetails(Setup setup) {
      Limits.require(setup.following().containsAll(twins), "twins must be listed in \"following\"");
    }
  }

  /**
   * In one round of every Tendermint height, or one view of HotStuff, some messages take as long as
   * the network allows.
   */
  record Hold(
      int restarts, int at, List<PartyId> to, int round, @JsonProperty(required = true) Held what)
      implements Move {
    @Override
    public void checkDetails(Setup setup) {
      Limits.require(setup.inner() != Setup.Inner.SCRIPTED, "hold needs Tendermint or HotStuff");
    }
  }

  /** What a {@link Hold} delays. */
  enum Held {
    /** Everything that would show the targets the round's block. */
    BLOCK,
    /** The targets' own prevotes, and the polkas and commits that they pass on. */
    PREVOTES,
    /** The targets' own precommits, and the commits that they pass on. */
    PRECOMMITS
  }

  /** Forged, replayed and relabelled messages of every kind, and a false alarm. */
  record Forge(int restarts, int at, List<PartyId> to) implements Move {}

  /** Faulty parties send genesis messages for the genesis and then a branch. */
  record Claim(
      int restarts,
      int view,
      int at,
      List<PartyId> to,
      @Only(FAULTY) List<PartyId> by,
      List<String> branch)
      implements InRecovery {}

  /**
   * The view's leader, if faulty, proposes to remove all who are proven guilty.
   *
   * @param omit whose genesis messages it leaves out
   * @param branch what the genesis messages of the faulty claim
   * @param qcView if not 0, it carries a QC of that view: a real one if it can, with that QC's
   *     resolution
   * @param erase whether it proposes the empty log, whatever the genesis messages say
   */
  record Propose(
      int restarts,
      int view,
      int at,
      List<PartyId> to,
      List<PartyId> omit,
      List<String> branch,
      @Range(max = Limits.PARTIES) int qcView,
      boolean erase)
      implements InRecovery {}

  /**
   * The target gets every vote there can be for a proposal of the view: the one that it voted for,
   * or else the first that another did.
   */
  record Vote(int restarts, int view, int at, List<PartyId> to) implements InRecovery {}

  /** The target gets every finish vote there can be for the latest resolution that got a vote. */
  record Finish(int restarts, int view, int at, List<PartyId> to) implements InRecovery {}

  /**
   * The faulty parties sign a QC by themselves, to remove whom they like and go on from nothing.
   *
   * @param finish whether it is a finish-QC
   */
  record Usurp(
      int restarts, int view, int at, List<PartyId> to, List<PartyId> remove, boolean finish)
      implements InRecovery {}

  /** Each faulty party sends more genesis messages, proposals and votes than anyone will keep. */
  record Flood(int restarts, int view, int at, List<PartyId> to) implements InRecovery {}
}
