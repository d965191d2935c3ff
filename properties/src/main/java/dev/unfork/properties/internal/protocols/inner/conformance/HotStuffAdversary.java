package dev.unfork.properties.internal.protocols.inner.conformance;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.hotstuff.internal.Ballot;
import dev.unfork.impl.hotstuff.internal.Block;
import dev.unfork.impl.hotstuff.internal.Decide;
import dev.unfork.impl.hotstuff.internal.HotStuffProtocol;
import dev.unfork.impl.hotstuff.internal.HotStuffReplica;
import dev.unfork.impl.hotstuff.internal.NewView;
import dev.unfork.impl.hotstuff.internal.Prepare;
import dev.unfork.impl.hotstuff.internal.Prepared;
import dev.unfork.impl.hotstuff.internal.ProofOfGuilt;
import dev.unfork.impl.hotstuff.internal.QcMessage;
import dev.unfork.impl.hotstuff.internal.ViewState;
import dev.unfork.impl.hotstuff.internal.Vote;
import dev.unfork.impl.hotstuff.internal.VotingRules;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.models.internal.tla.TlaValue;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The faulty members of HotStuff. Their blocks have two values, and a correct leader's a third. */
final class HotStuffAdversary extends VotingAdversary {
  private static final List<String> VALUES = List.of("x", "y");
  private static final TlaValue GENESIS = new TlaValue.Sequence(List.of());

  // In the order of Ballot.Phase.
  private static final List<String> PHASES = List.of("prepare", "pre-commit", "commit");
  private static final List<String> ACTIONS = List.of("Prepare", "PreCommit", "Commit");

  private final Map<TlaValue, Block> blocks = new HashMap<>();
  private final Map<Digest, TlaValue> chains = new HashMap<>();

  HotStuffAdversary(Members members, VotingRules rules) {
    super(members, new HotStuffProtocol(1, rules));
  }

  @Override
  Transaction transactionOf(PartyId member) {
    return new Transaction("of " + member.number());
  }

  @Override
  int roundOf(Replica replica) {
    return state(replica).view();
  }

  @Override
  int roundOf(TlaValue ballot) {
    return viewOf(ballot.get("block"));
  }

  @Override
  Optional<Integer> lockOf(Replica replica) {
    return Optional.of(state(replica).lockedView());
  }

  @Override
  String actionOf(TlaValue ballot) {
    return ACTIONS.get(phaseOf(ballot).ordinal());
  }

  @Override
  Optional<Signed> read(InnerMessage message) {
    if (!(message instanceof Vote vote)) {
      return Optional.empty();
    }
    TlaValue ballot = ballot(vote.ballot().phase(), chainOf(vote.ballot().block()));
    if (!vote.ballot().equals(toJava(ballot))) {
      throw new IllegalArgumentException(vote + " misstates the views of its block");
    }
    return Optional.of(new Signed(ballot, Signatures.of(vote.signer(), vote.signature())));
  }

  @Override
  void overhear(InnerMessage message) {
    if (message instanceof Prepare prepare) {
      Block block = prepare.block();
      TlaValue chain =
          child(block.height() == 1 ? GENESIS : chainOf(block.parent()), block.view(), "own");
      if (blocks.putIfAbsent(chain, block) != null) {
        throw new IllegalArgumentException(
            "a correct leader proposes twice in view " + block.view());
      }
      chains.put(block.digest(), chain);
    }
    super.overhear(message);
  }

  @Override
  Optional<TlaValue> decidedBy(InnerMessage message) {
    return message instanceof Decide decide
        ? Optional.of(chainOf(decide.prepared().block().digest()))
        : Optional.empty();
  }

  /**
   * The children of the genesis and of any block with a correct vote, and any step beyond such a
   * vote.
   */
  @Override
  List<TlaValue> ballots(int view) {
    List<TlaValue> parents = new ArrayList<>(List.of(GENESIS));
    Set<TlaValue> ballots = new LinkedHashSet<>();
    for (TlaValue ballot : overheard) {
      if (roundOf(ballot) < view && phaseOf(ballot) == Ballot.Phase.PREPARE) {
        parents.add(ballot.get("block"));
      } else if (roundOf(ballot) == view) {
        Stream.of(Ballot.Phase.values()).forEach(k -> ballots.add(ballot(k, ballot.get("block"))));
      }
    }
    for (TlaValue parent : parents) {
      VALUES.forEach(x -> ballots.add(ballot(Ballot.Phase.PREPARE, child(parent, view, x))));
    }
    return List.copyOf(ballots);
  }

  @Override
  InnerMessage vote(TlaValue ballot, Signer signer) {
    return toJava(ballot).sign(members.execution(), signer);
  }

  @Override
  List<InnerMessage> solicit(TlaValue ballot) {
    return members.faultyKey(HotStuffProtocol.leader(members.execution(), roundOf(ballot))).stream()
        .map(leader -> call(phaseOf(ballot), ballot.get("block"), leader))
        .toList();
  }

  private InnerMessage call(Ballot.Phase phase, TlaValue chain, Signer leader) {
    Execution execution = members.execution();
    if (phase == Ballot.Phase.PREPARE) {
      return Prepare.sign(execution, block(chain), prepared(parentOf(chain)), leader);
    }
    Option<Signatures> preCommits =
        phase == Ballot.Phase.COMMIT
            ? Option.some(signaturesOn(ballot(Ballot.Phase.PRE_COMMIT, chain)))
            : Option.none();
    return QcMessage.sign(execution, prepared(chain).get(), preCommits, leader);
  }

  @Override
  List<InnerMessage> giveUp(int view) {
    return members.faultyKeys().stream()
        .<InnerMessage>map(key -> NewView.sign(members.execution(), view + 1, Option.none(), key))
        .toList();
  }

  @Override
  List<InnerMessage> decisions() {
    return overheard.stream()
        .filter(ballot -> phaseOf(ballot) == Ballot.Phase.COMMIT)
        .<InnerMessage>map(
            ballot -> new Decide(prepared(ballot.get("block")).get(), signaturesOn(ballot)))
        .toList();
  }

  @Override
  InnerMessage proof(InnerMessage first, InnerMessage second) {
    return new ProofOfGuilt((Vote) first, (Vote) second);
  }

  @Override
  Map<PartyId, Voter> enter(int view, Map<PartyId, Voter> voters) {
    Map<PartyId, Voter> next = new TreeMap<>(voters);
    if (view > 1) {
      next.replaceAll((id, voter) -> voter.tickUntil(v -> state(v.replica()).left() == view));
      List<InnerMessage> newViews = new ArrayList<>(giveUp(view - 1));
      next.values().forEach(voter -> newViews.add(voter.sent().head()));
      next.replaceAll((id, voter) -> voter.receive(newViews).tick());
    }
    return next;
  }

  private Option<Prepared> prepared(TlaValue chain) {
    if (GENESIS.equals(chain)) {
      return Option.none();
    }
    Signatures votes = signaturesOn(ballot(Ballot.Phase.PREPARE, chain));
    return Option.some(new Prepared(block(chain), votes, prepared(parentOf(chain))));
  }

  /** A block of the faulty adds one transaction, which names its value and its view. */
  private Block block(TlaValue chain) {
    Block block = blocks.get(chain);
    if (block == null) {
      Option<Prepared> parent = prepared(parentOf(chain));
      Log log = parent.map(known -> known.block().log()).getOrElse(Log.empty());
      Transaction own = new Transaction(lastLink(chain).getText("value") + viewOf(chain));
      block = Block.on(parent, members.execution(), viewOf(chain), log.append(own));
      blocks.put(chain, block);
      chains.put(block.digest(), chain);
    }
    return block;
  }

  private TlaValue chainOf(Digest block) {
    return Optional.ofNullable(chains.get(block))
        .orElseThrow(() -> new IllegalArgumentException("nobody proposed block " + block));
  }

  private Ballot toJava(TlaValue ballot) {
    return Ballot.of(phaseOf(ballot), block(ballot.get("block")));
  }

  private static TlaValue ballot(Ballot.Phase phase, TlaValue chain) {
    return struct("block", chain).with("phase", PHASES.get(phase.ordinal()));
  }

  private static Ballot.Phase phaseOf(TlaValue ballot) {
    return Ballot.Phase.values()[PHASES.indexOf(ballot.getText("phase"))];
  }

  private static TlaValue child(TlaValue parent, int view, String value) {
    List<TlaValue> links = new ArrayList<>(parent.elements());
    links.add(struct().with("view", view).with("value", value));
    return new TlaValue.Sequence(links);
  }

  private static TlaValue parentOf(TlaValue chain) {
    return new TlaValue.Sequence(chain.elements().subList(0, chain.elements().size() - 1));
  }

  private static TlaValue lastLink(TlaValue chain) {
    return chain.elements().get(chain.elements().size() - 1);
  }

  private static int viewOf(TlaValue chain) {
    return lastLink(chain).getInt("view");
  }

  private static ViewState state(Replica replica) {
    return ((HotStuffReplica) replica).state();
  }
}
