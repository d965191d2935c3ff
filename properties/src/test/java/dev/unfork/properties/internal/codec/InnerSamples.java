package dev.unfork.properties.internal.codec;

import static dev.unfork.properties.internal.codec.ImplClasses.call;
import static dev.unfork.properties.internal.codec.Sample.hashed;
import static dev.unfork.properties.internal.codec.Sample.signed;
import static dev.unfork.properties.internal.codec.Signers.LOG;
import static dev.unfork.properties.internal.codec.Signers.RIVAL;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.chained.Act;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.ChainedProtocol;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.detection.OpenBox;
import dev.unfork.impl.detection.internal.openbox.AnnotatedMessage;
import dev.unfork.impl.detection.internal.openbox.OpenBoxProof;
import dev.unfork.impl.detection.internal.openbox.Statement.Held;
import dev.unfork.impl.hotstuff.HotStuff;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Repair;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.synchotstuff.SyncHotStuff;
import dev.unfork.impl.synchotstuff.internal.Certificate;
import dev.unfork.impl.synchotstuff.internal.Proposal;
import dev.unfork.impl.synchotstuff.internal.SignedCommit;
import dev.unfork.impl.synchotstuff.internal.Statement;
import dev.unfork.impl.synchotstuff.internal.ViewMessage;
import dev.unfork.impl.tendermint.Tendermint;
import dev.unfork.impl.tendermint.internal.Ballot;
import dev.unfork.impl.tendermint.internal.Block;
import dev.unfork.impl.tendermint.internal.BlockProposal;
import dev.unfork.impl.tendermint.internal.Commit;
import dev.unfork.impl.tendermint.internal.Evidence;
import dev.unfork.impl.tendermint.internal.Polka;
import dev.unfork.impl.tendermint.internal.RoundEnd;
import dev.unfork.impl.tendermint.internal.Vote;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;

/** Of the inner protocols. Mostly a message is valid if it changes a new replica. */
record InnerSamples(Signers by) {
  private static final Block BLOCK = new Block(1, Log.empty(), LOG);

  List<Sample> all() {
    Scripted scripted = new Scripted(new PartyId(4));
    Sample certificate =
        signed(
            Scripted.Certificate.sign(
                by.execution, LOG, Signers.ALL.members().take(3), by.key(4, "scripted")),
            it -> scripted.accepts(by.execution.instance(), it));
    return List.of(tendermint(), openBox(), hotStuff(), syncHotStuff())
        .flatMap(some -> some)
        .append(certificate);
  }

  private Predicate<InnerMessage> takenBy(AccountableProtocol protocol) {
    Replica fresh = protocol.start(by.execution, by.key(4));
    return message -> !fresh.receive(message).next().equals(fresh);
  }

  private Vote vote(Ballot ballot, int member) {
    return ballot.sign(by.execution, by.key(member, "tendermint " + ballot.kind()));
  }

  private Signatures votes(Ballot ballot) {
    return by.quorum(
        "tendermint " + ballot.kind(), key -> ballot.sign(by.execution, key).signature());
  }

  private Commit commit() {
    Polka first = new Polka(BLOCK, 0, votes(Ballot.prevote(BLOCK, 0, -1)), Option.none());
    Polka second = new Polka(BLOCK, 2, votes(Ballot.prevote(BLOCK, 2, 0)), Option.some(first));
    return new Commit(second, votes(Ballot.precommit(BLOCK, 2)));
  }

  private Sample certified(ChainedProtocol protocol, InnerMessage proof) {
    return signed(
        protocol.decided(protocol.ledger(by.execution).receive(proof).next(), 1).get(),
        it -> protocol.proves(by.execution, Decision.genesis(Log.empty()), it));
  }

  private List<Sample> tendermint() {
    Tendermint protocol = new Tendermint(1);
    Commit commit = commit();
    Ballot precommit = Ballot.precommit(BLOCK, 0);
    Ballot forgetful = Ballot.prevote(new Block(1, Log.empty(), RIVAL), 2, -1);
    Evidence amnesia = new Evidence(vote(precommit, 1), vote(forgetful, 1));
    Repair repair = new Repair(by.chain, protocol, 4, 2, 1);
    Log root = Log.of("root " + by.number);
    Execution repaired = repair.execution(root, Signers.ALL, Log.empty());
    Evidence proof =
        new Evidence(
            precommit.sign(repaired, by.key(1, "repair's PRECOMMIT")),
            forgetful.sign(repaired, by.key(1, "repair's PREVOTE")));
    return List.of(
            vote(Ballot.prevote(BLOCK, 0, -1), 1),
            vote(precommit, 1),
            commit.polka(),
            commit,
            BlockProposal.sign(
                by.execution,
                BLOCK,
                4,
                Option.some(commit.polka()),
                by.key(1, "tendermint proposal")),
            new RoundEnd(1, 0, List.of(1, 2, 3).map(member -> vote(precommit, member))),
            amnesia)
        .map(message -> signed(message, takenBy(protocol)))
        .append(hashed(BLOCK, Block::digest))
        .append(certified(protocol, commit))
        .append(signed(new Accusation(new PartyId(1), root, proof), repair::upholds));
  }

  private dev.unfork.impl.detection.internal.openbox.Statement state(Act act) {
    return dev.unfork.impl.detection.internal.openbox.Statement.sign(
        dev.unfork.impl.detection.internal.openbox.Statement.scopeOf(by.execution),
        act,
        act.round() == 0 ? Held.none(true) : new Held(true, 1, act.round(), act.block()),
        by.key(act.signer().number(), "indexed lock"));
  }

  private List<Sample> openBox() {
    Tendermint inner = new Tendermint(1);
    ChainedProtocol box = OpenBox.around(inner);
    Commit commit = commit();
    Decision decision = ((Certified) certified(inner, commit).value()).block();
    List<Act> acts = inner.acts(by.execution, commit);
    Act one = acts.last();
    Act other = new Act(one.signer(), one.kind(), 1, 0, Option.some(RIVAL.digest()), -1);
    var statement = state(acts.head());
    return List.of(
        signed(
            statement,
            it ->
                it.scope().equals(statement.scope())
                    && call(Boolean.class, it, "isAuthentic", by.execution)),
        signed(new OpenBoxProof(state(one), state(other)), takenBy(box)::test),
        signed(
            new AnnotatedMessage(commit, acts.map(this::state)),
            it ->
                box.proves(
                    by.execution, Decision.genesis(Log.empty()), new Certified(decision, it))));
  }

  private List<Sample> hotStuff() {
    return new HotStuffSamples(by).all(takenBy(new HotStuff(1)), this::certified);
  }

  private Signatures majority(String type, Statement statement) {
    return by.quorum(
        "sync " + type, key -> statement.sign(by.execution.instance(), key).bySigner().head()._2());
  }

  private List<Sample> syncHotStuff() {
    SyncHotStuff protocol = new SyncHotStuff(1);
    Instance instance = by.execution.instance();
    Certifier fresh = protocol.certifier(by.execution, by.key(4));
    Predicate<InnerMessage> taken = message -> !fresh.receive(message).next().equals(fresh);
    Certificate parent = new Certificate(1, LOG, majority("vote", Statement.vote(1, LOG)));
    List<Proposal> rivals =
        List.of(Log.of("a", "b"), Log.of("a", "c"))
            .map(log -> Proposal.sign(instance, 1, log, parent, by.key(1, "sync proposal")));
    Proposal proposal = rivals.head();
    Statement blame = call(Statement.class, Statement.class, "blame", 1);
    Object store =
        call(Object.class, ImplClasses.named("synchotstuff.MessageStore"), "start", by.execution);
    return List.<InnerMessage>of(
            parent,
            new ViewMessage.Blame(1, blame.sign(instance, by.key(1, "sync blame"))),
            new ViewMessage.Equivocation(proposal, rivals.last()))
        .map(message -> signed(message, taken))
        .appendAll(
            List.of(
                hashed(blame, Statement::digest),
                signed(proposal, it -> taken.test(new ViewMessage.Vote(it, Signatures.none()))),
                signed(
                    new ViewMessage.Vote(
                        proposal, majority("vote", Statement.vote(1, proposal.log()))),
                    it ->
                        call(Certificate.class, call(Object.class, store, "file", it, 1), "highest")
                            .outranks(parent)),
                signed(
                    new SignedCommit(LOG, majority("commit", Statement.commit(LOG))),
                    it -> protocol.accepts(instance, it))));
  }
}
