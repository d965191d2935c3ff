package dev.unfork.properties.internal.protocols.gadget.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.properties.internal.engine.plan.Limits;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One thing that the adversary or the environment does. One that needs the key of a correct party
 * goes without that signature.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "move")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Move.Submit.class, name = "submit"),
  @JsonSubTypes.Type(value = Move.Wake.class, name = "wake"),
  @JsonSubTypes.Type(value = Move.Sleep.class, name = "sleep"),
  @JsonSubTypes.Type(value = Move.Corrupt.class, name = "corrupt"),
  @JsonSubTypes.Type(value = Move.Recover.class, name = "recover"),
  @JsonSubTypes.Type(value = Move.Split.class, name = "split"),
  @JsonSubTypes.Type(value = Move.Show.class, name = "show"),
  @JsonSubTypes.Type(value = Move.Replay.class, name = "replay"),
  @JsonSubTypes.Type(value = Move.Broadcast.class, name = "broadcast"),
  @JsonSubTypes.Type(value = Move.Vote.class, name = "vote"),
  @JsonSubTypes.Type(value = Move.Propose.class, name = "propose"),
  @JsonSubTypes.Type(value = Move.Forge.class, name = "forge")
})
public sealed interface Move {
  /** How many recoveries have been announced before it. */
  int recoveries();

  /** When, in rounds from the last of those announcements, or from the start. */
  int at();

  /** Throws {@link IllegalArgumentException} if the move does not fit the setup. */
  default void check(Setup setup) {
    Limits.range("recoveries", recoveries(), 0, Limits.PARTIES);
    Limits.range("at", at(), 0, Limits.TIME);
    checkDetails(setup);
  }

  /** Checks the fields of its own. */
  void checkDetails(Setup setup);

  /** A move that names a ledger by how it differs from one that exists. */
  sealed interface Claim extends Move {
    /** Who gets it. */
    List<PartyId> to();

    /** How many transactions are cut from the end. */
    int drop();

    /** What is appended then. */
    List<String> branch();

    /** The ledger that it names. */
    default Log on(Log base) {
      return base.take(base.length() - drop())
          .appendAll(branch().stream().map(Transaction::new).toList());
    }

    @Override
    default void check(Setup setup) {
      Move.super.check(setup);
      some("to", to(), setup);
      Limits.range("drop", drop(), 0, Limits.TIME);
      Limits.transactions("branch", branch());
    }
  }

  /** The environment hands a transaction to some validators or, if none is named, to all. */
  record Submit(
      int recoveries, int at, List<PartyId> to, @JsonProperty(required = true) String transaction)
      implements Move {
    @Override
    public void checkDetails(Setup setup) {
      validators("to", to, setup);
      Limits.transactions("transaction", List.of(Objects.requireNonNullElse(transaction, "")));
    }
  }

  /** Clients wake. One that no such move names is awake from the start. */
  record Wake(int recoveries, int at, List<PartyId> who) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      clients(who, setup);
    }
  }

  /** Clients go to sleep for ever. */
  record Sleep(int recoveries, int at, List<PartyId> who) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      clients(who, setup);
    }
  }

  /**
   * The adversary takes over validators or clients.
   *
   * @param following whether they go on running the protocol's own code; otherwise they act only in
   *     moves
   * @param lossy whether a quarter of what they then send is lost
   */
  record Corrupt(int recoveries, int at, List<PartyId> who, boolean following, boolean lossy)
      implements Move {
    @Override
    public void checkDetails(Setup setup) {
      some("who", who, setup);
    }
  }

  /** The environment kills some validators, gives others a new stake, and announces the rest. */
  record Recover(int recoveries, int at, List<PartyId> kill, Map<PartyId, Long> stakes)
      implements Move {
    @Override
    public void checkDetails(Setup setup) {
      Limits.require(
          setup.gadget() == Setup.Algorithm.RECOVERY, "the freezing gadget cannot recover");
      validators("kill", kill, setup);
      Limits.stakes(stakes, setup.parties());
    }
  }

  /** The network splits, with {@code to} on one side and following faulty validators on both. */
  record Split(int recoveries, int at, List<PartyId> to, List<PartyId> twins, int duration)
      implements Move {
    @Override
    public void checkDetails(Setup setup) {
      some("to", to, setup);
      validators("twins", twins, setup);
      Limits.range("duration", duration, 1, Limits.TIME);
    }
  }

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
  record Replay(int recoveries, int at, List<PartyId> to) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      some("to", to, setup);
    }
  }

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
      List<PartyId> by,
      List<PartyId> origin,
      int drop,
      List<String> branch)
      implements Claim {
    @Override
    public void checkDetails(Setup setup) {
      Limits.range("the number of signers", by.size(), 1, Limits.PARTIES);
      validators("by", by.stream().distinct().toList(), setup);
      validators("origin", origin, setup);
      Limits.require(origin.size() <= 1, "\"origin\" may name only one validator");
    }
  }

  /**
   * Genesis votes that build on the real genesis or, until there is one, on the longest bookmark.
   */
  record Vote(
      int recoveries,
      int at,
      List<PartyId> to,
      List<PartyId> by,
      int drop,
      List<String> branch,
      int repeats)
      implements Claim {
    @Override
    public void checkDetails(Setup setup) {
      some("by", by, setup);
      validators("by", by, setup);
      Limits.range("repeats", repeats, 0, Limits.PARTIES);
    }
  }

  /**
   * A faulty leader of Sync HotStuff proposes the genesis and a branch, or with none opens its view
   * on the genesis.
   *
   * @param backed whether the faulty vote for it
   */
  record Propose(
      int recoveries, int at, List<PartyId> to, int view, List<String> branch, boolean backed)
      implements Move {
    @Override
    public void checkDetails(Setup setup) {
      Limits.require(
          setup.inner() == Setup.Inner.HOTSTUFF, "propose needs the inner protocol hotstuff");
      some("to", to, setup);
      Limits.range("view", view, 1, Limits.TIME);
      Limits.transactions("branch", branch);
    }
  }

  /** Messages of every kind with wrong signatures or labels, and a false order to recover. */
  record Forge(int recoveries, int at, List<PartyId> to) implements Move {
    @Override
    public void checkDetails(Setup setup) {
      some("to", to, setup);
    }
  }

  private static void some(String field, List<PartyId> listed, Setup setup) {
    Limits.parties(field, listed, setup.parties());
    Limits.require(!listed.isEmpty(), "\"" + field + "\" must name at least one party");
  }

  private static void validators(String field, List<PartyId> listed, Setup setup) {
    Limits.parties(field, listed, setup.parties());
    Limits.require(
        Collections.disjoint(listed, setup.clients()),
        "\"" + field + "\" may list only validators");
  }

  private static void clients(List<PartyId> listed, Setup setup) {
    some("who", listed, setup);
    Limits.require(setup.clients().containsAll(listed), "\"who\" may list only clients");
  }
}
