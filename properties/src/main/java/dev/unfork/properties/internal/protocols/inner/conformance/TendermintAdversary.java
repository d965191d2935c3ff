package dev.unfork.properties.internal.protocols.inner.conformance;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.internal.Quorum;
import dev.unfork.impl.tendermint.internal.Ballot;
import dev.unfork.impl.tendermint.internal.Block;
import dev.unfork.impl.tendermint.internal.BlockProposal;
import dev.unfork.impl.tendermint.internal.Commit;
import dev.unfork.impl.tendermint.internal.Evidence;
import dev.unfork.impl.tendermint.internal.Polka;
import dev.unfork.impl.tendermint.internal.Progress;
import dev.unfork.impl.tendermint.internal.RoundEnd;
import dev.unfork.impl.tendermint.internal.TendermintProtocol;
import dev.unfork.impl.tendermint.internal.TendermintReplica;
import dev.unfork.impl.tendermint.internal.TendermintRules;
import dev.unfork.impl.tendermint.internal.Vote;
import dev.unfork.models.internal.tla.TlaValue;
import io.vavr.collection.HashSet;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The faulty members of Tendermint's first height, which has two blocks. */
final class TendermintAdversary extends VotingAdversary {
  private static final int HEIGHT = 1;
  private static final List<String> BLOCKS = List.of("x", "y");
  private static final Map<Digest, String> NAMES =
      BLOCKS.stream().collect(Collectors.toMap(name -> block(name).digest(), name -> name));

  private final Map<Integer, List<Vote>> precommits = new HashMap<>();

  TendermintAdversary(Members members, TendermintRules rules) {
    super(members, new TendermintProtocol(1, rules));
  }

  @Override
  Transaction transactionOf(PartyId member) {
    return new Transaction(BLOCKS.get(member.number() % BLOCKS.size()));
  }

  @Override
  int roundOf(Replica replica) {
    return progress(replica).position().round();
  }

  @Override
  int roundOf(TlaValue ballot) {
    return ballot.getInt("round");
  }

  @Override
  Optional<Integer> lockOf(Replica replica) {
    Progress progress = progress(replica);
    return Optional.of(progress.lockedRound()).filter(r -> progress.position().height() == HEIGHT);
  }

  @Override
  String actionOf(TlaValue ballot) {
    return kindOf(ballot) == Ballot.Kind.PREVOTE ? "Prevote" : "Precommit";
  }

  @Override
  Optional<Signed> read(InnerMessage message) {
    if (!(message instanceof Vote vote)
        || vote.ballot().height() != HEIGHT
        || vote.ballot().block().isEmpty()) {
      return Optional.empty();
    }
    Ballot ballot = vote.ballot();
    String block = NAMES.getOrDefault(ballot.block().get(), "unknown");
    return Optional.of(
        new Signed(
            ballot(ballot.kind(), ballot.round(), block, ballot.validRound()),
            Signatures.of(vote.signer(), vote.signature())));
  }

  @Override
  void overhear(InnerMessage message) {
    super.overhear(message);
    if (message instanceof Vote vote && is(vote, Ballot.Kind.PRECOMMIT, vote.ballot().round())) {
      precommits.computeIfAbsent(vote.ballot().round(), round -> new ArrayList<>()).add(vote);
    }
  }

  @Override
  Optional<TlaValue> decidedBy(InnerMessage message) {
    return message instanceof Commit commit && commit.block().height() == HEIGHT
        ? Optional.of(TlaValue.of(NAMES.getOrDefault(commit.block().digest(), "unknown")))
        : Optional.empty();
  }

  @Override
  List<TlaValue> ballots(int round) {
    List<TlaValue> ballots = new ArrayList<>();
    for (String block : BLOCKS) {
      ballots.add(ballot(Ballot.Kind.PRECOMMIT, round, block, Ballot.NO_ROUND));
      for (int validRound = Ballot.NO_ROUND; validRound < round; validRound++) {
        ballots.add(ballot(Ballot.Kind.PREVOTE, round, block, validRound));
      }
    }
    return ballots;
  }

  @Override
  InnerMessage vote(TlaValue ballot, Signer signer) {
    Option<Digest> block = Option.some(block(ballot.getText("block")).digest());
    return new Ballot(kindOf(ballot), HEIGHT, roundOf(ballot), block, ballot.getInt("validRound"))
        .sign(members.execution(), signer);
  }

  @Override
  List<InnerMessage> solicit(TlaValue ballot) {
    String block = ballot.getText("block");
    int round = roundOf(ballot);
    if (kindOf(ballot) == Ballot.Kind.PRECOMMIT) {
      return polkas(round, block).stream().<InnerMessage>map(Option::get).toList();
    }
    Execution execution = members.execution();
    List<InnerMessage> proposals = new ArrayList<>();
    for (Option<Polka> polka : polkas(ballot.getInt("validRound"), block)) {
      members
          .faultyKey(BlockProposal.proposer(execution, HEIGHT, round))
          .map(key -> BlockProposal.sign(execution, block(block), round, polka, key))
          .ifPresent(proposals::add);
    }
    return proposals;
  }

  /** Each chain of prevotes that correct members have joined, and one that they may not have. */
  private List<Option<Polka>> polkas(int round, String block) {
    if (round == Ballot.NO_ROUND) {
      return List.of(Option.none());
    }
    List<Option<Polka>> polkas = new ArrayList<>();
    for (int validRound = Ballot.NO_ROUND; validRound < round; validRound++) {
      TlaValue prevote = ballot(Ballot.Kind.PREVOTE, round, block, validRound);
      if (validRound == Ballot.NO_ROUND || overheard.contains(prevote)) {
        for (Option<Polka> earlier : polkas(validRound, block)) {
          polkas.add(Option.some(new Polka(block(block), round, signaturesOn(prevote), earlier)));
        }
      }
    }
    return polkas;
  }

  @Override
  List<InnerMessage> giveUp(int round) {
    List<InnerMessage> messages = new ArrayList<>(nil(Ballot.Kind.PREVOTE, round));
    messages.addAll(nil(Ballot.Kind.PRECOMMIT, round));
    messages.add(end(round, precommits.getOrDefault(round, List.of())));
    return messages;
  }

  @Override
  List<InnerMessage> decisions() {
    List<InnerMessage> commits = new ArrayList<>();
    for (TlaValue ballot : overheard) {
      if (kindOf(ballot) == Ballot.Kind.PRECOMMIT) {
        polkas(roundOf(ballot), ballot.getText("block"))
            .forEach(polka -> commits.add(new Commit(polka.get(), signaturesOn(ballot))));
      }
    }
    return commits;
  }

  @Override
  InnerMessage proof(InnerMessage first, InnerMessage second) {
    return new Evidence((Vote) first, (Vote) second);
  }

  /** Each is left one tick short of its propose time-out, so one tick gets either kind of vote. */
  @Override
  Map<PartyId, Voter> enter(int round, Map<PartyId, Voter> voters) {
    Map<PartyId, Voter> next = new TreeMap<>(voters);
    if (round > 0) {
      next.replaceAll((id, voter) -> voter.tick());
      List<Vote> prevotes = votes(next, Ballot.Kind.PREVOTE, round - 1);
      next.replaceAll(
          (id, voter) ->
              voter
                  .receive(bareQuorum(id, round - 1, prevotes))
                  .tickUntil(v -> progress(v.replica()).stage() == Progress.Stage.PRECOMMIT));
      RoundEnd end = end(round - 1, votes(next, Ballot.Kind.PRECOMMIT, round - 1));
      next.replaceAll((id, voter) -> voter.receive(List.of(end)));
    }
    next.replaceAll(
        (id, voter) ->
            voter.tickUntil(
                v ->
                    v.replica() instanceof TendermintReplica replica
                        && roundOf(replica) == round
                        && replica.progress().stepDeadline().contains(replica.now())));
    return next;
  }

  /** It takes the faulty members' nil to make these a quorum, so they are no polka. */
  private List<Vote> bareQuorum(PartyId receiver, int round, List<Vote> prevotes) {
    List<Vote> chosen = new ArrayList<>(nil(Ballot.Kind.PREVOTE, round));
    io.vavr.collection.Set<PartyId> signers = HashSet.of(receiver).addAll(members.faulty());
    for (Vote vote : prevotes) {
      if (!Quorum.isHeldBy(signers, members.execution())) {
        chosen.add(vote);
        signers = signers.add(vote.signer());
      }
    }
    return chosen;
  }

  private RoundEnd end(int round, List<Vote> ofTheCorrect) {
    return new RoundEnd(
        HEIGHT,
        round,
        io.vavr.collection.List.ofAll(ofTheCorrect).appendAll(nil(Ballot.Kind.PRECOMMIT, round)));
  }

  private List<Vote> nil(Ballot.Kind kind, int round) {
    return members.faultyKeys().stream()
        .map(key -> Ballot.nil(kind, HEIGHT, round).sign(members.execution(), key))
        .toList();
  }

  private static List<Vote> votes(Map<PartyId, Voter> voters, Ballot.Kind kind, int round) {
    List<Vote> votes = new ArrayList<>();
    for (Voter voter : voters.values()) {
      voter
          .sent()
          .find(message -> message instanceof Vote vote && is(vote, kind, round))
          .forEach(vote -> votes.add((Vote) vote));
    }
    return votes;
  }

  private static boolean is(Vote vote, Ballot.Kind kind, int round) {
    Ballot ballot = vote.ballot();
    return ballot.kind() == kind && ballot.height() == HEIGHT && ballot.round() == round;
  }

  private static TlaValue ballot(Ballot.Kind kind, int round, String block, int validRound) {
    return struct()
        .with("kind", kind.name().toLowerCase(Locale.ROOT))
        .with("round", round)
        .with("block", block)
        .with("validRound", validRound);
  }

  private static Ballot.Kind kindOf(TlaValue ballot) {
    return Ballot.Kind.valueOf(ballot.getText("kind").toUpperCase(Locale.ROOT));
  }

  private static Block block(String name) {
    return new Block(HEIGHT, Log.empty(), Log.of(name));
  }

  private static Progress progress(Replica replica) {
    return ((TendermintReplica) replica).progress();
  }
}
