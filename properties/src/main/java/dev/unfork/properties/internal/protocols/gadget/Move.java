package dev.unfork.properties.internal.protocols.gadget;

import static dev.unfork.properties.internal.engine.plan.PlanMove.Role.CLIENT;
import static dev.unfork.properties.internal.engine.plan.PlanMove.Role.VALIDATOR;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import java.util.List;
import java.util.Map;

/**
 * One thing that the adversary or the environment does. One that needs the key of a correct party
 * goes without that signature.
 */
public sealed interface Move extends PlanMove<Setup> {
  /** How many recoveries have been announced before it. */
  @Range(max = Limits.PARTIES)
  int recoveries();

  /** When, in rounds from the last of those announcements, or from the start. */
  int at();

  /** A move that sends messages. */
  sealed interface Send extends Move {
    /** Who gets them. */
    @NonEmpty
    List<PartyId> to();
  }

  /** One that names a ledger by how it differs from one that exists. */
  sealed interface Claim extends Send {
    /** How many transactions are cut from the end. */
    int drop();

    /** What is appended then. */
    List<String> branch();

    /** The ledger that it names. */
    default Log on(Log base) {
      return base.take(base.length() - drop())
          .appendAll(branch().stream().map(Transaction::new).toList());
    }
  }

  /** The environment hands a transaction to some validators or, if none is named, to all. */
  record Submit(
      int recoveries,
      int at,
      @Only(VALIDATOR) List<PartyId> to,
      @JsonProperty(required = true) String transaction)
      implements Move {}

  /** Clients wake. One that no such move names is awake from the start. */
  record Wake(int recoveries, int at, @NonEmpty @Only(CLIENT) List<PartyId> who) implements Move {}

  /** Clients go to sleep for ever. */
  record Sleep(int recoveries, int at, @NonEmpty @Only(CLIENT) List<PartyId> who) implements Move {}

  /**
   * The adversary takes over validators or clients.
   *
   * @param following whether they go on running the protocol's own code; otherwise they act only in
   *     moves
   * @param lossy whether a quarter of what they then send is lost
   */
  record Corrupt(
      int recoveries, int at, @NonEmpty List<PartyId> who, boolean following, boolean lossy)
      implements Move {}

  /** The environment kills some validators, gives others a new stake, and announces the rest. */
  record Recover(
      int recoveries, int at, @Only(VALIDATOR) List<PartyId> kill, Map<PartyId, Long> stakes)
      implements Move {
    @Override
    public void checkDetails(Setup setup) {
      Limits.require(
          setup.gadget() == Setup.Algorithm.RECOVERY, "the freezing gadget cannot recover");
      Limits.stakes(stakes, setup.parties());
    }
  }

  /** The announcement reaches these only now. All that no such move names get it at once. */
  record Hear(int recoveries, int at, @NonEmpty List<PartyId> who) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      Limits.require(recoveries > 0, "hear needs a recovery before it");
      Limits.require(at < setup.delta(), "an announcement must take less than delta");
    }
  }

  /** The network splits, with {@code to} on one side and following faulty validators on both. */
  record Split(
      int recoveries,
      int at,
      @NonEmpty List<PartyId> to,
      @Only(VALIDATOR) List<PartyId> twins,
      @Range(min = 1) int duration)
      implements Move {}

  /**
   * A witness that builds on the last ledger certified while the inner protocol was safe.
   *
   * @param old whether it is for the instance before the current one
   */
  record Show(int recoveries, int at, List<PartyId> to, int drop, List<String> branch, boolean old)
      implements Claim {
    @Override
    public void checkDetails(Setup setup) {
      Limits.require(!old || recoveries > 0, "\"old\" needs a recovery before it");
    }
  }

  /** Every witness and genesis vote of an earlier instance that a correct party has sent. */
  record Replay(int recoveries, int at, List<PartyId> to) implements Send {}

  /**
   * A signature chain for a bookmark that builds on the longest correct one.
   *
   * @param by the signers, in order
   * @param origin at most one party, if the chain is passed off as another's than its first
   *     signer's
   */
  record Broadcast(
      int recoveries,
      int at,
      List<PartyId> to,
      @Only(VALIDATOR) @MayRepeat @Range(min = 1, max = Limits.PARTIES) List<PartyId> by,
      @Only(VALIDATOR) @Range(max = 1) List<PartyId> origin,
      int drop,
      List<String> branch)
      implements Claim {}

  /**
   * Genesis votes that build on the real genesis or, until there is one, on the longest bookmark.
   */
  record Vote(
      int recoveries,
      int at,
      List<PartyId> to,
      @NonEmpty @Only(VALIDATOR) List<PartyId> by,
      int drop,
      List<String> branch,
      @Range(max = Limits.PARTIES) int repeats)
      implements Claim {}

  /**
   * A faulty leader of Sync HotStuff proposes the genesis and a branch, or with none opens its view
   * on the genesis.
   *
   * @param backed whether the faulty vote for it
   */
  record Propose(
      int recoveries,
      int at,
      List<PartyId> to,
      @Range(min = 1) int view,
      List<String> branch,
      boolean backed)
      implements Send {
    @Override
    public void checkDetails(Setup setup) {
      Limits.require(
          setup.inner() == Setup.Inner.HOTSTUFF, "propose needs the inner protocol hotstuff");
    }
  }

  /** Messages of every kind with wrong signatures or labels, and a false order to recover. */
  record Forge(int recoveries, int at, List<PartyId> to) implements Send {}
}
