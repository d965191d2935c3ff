package dev.unfork.properties.internal.codec;

import static dev.unfork.properties.internal.codec.ImplClasses.call;
import static dev.unfork.properties.internal.codec.Sample.hashed;
import static dev.unfork.properties.internal.codec.Sample.signed;
import static dev.unfork.properties.internal.codec.Signers.LOG;

import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Ed25519;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.detection.ClosedBox;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.Entry;
import dev.unfork.impl.detection.internal.closedbox.HistoryRules;
import dev.unfork.impl.detection.internal.closedbox.HistoryVerifier;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.gadget.Message.GenesisVote;
import dev.unfork.impl.gadget.Message.Relay;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Forest;
import dev.unfork.impl.median.internal.Merkle;
import dev.unfork.impl.median.internal.Rules;
import dev.unfork.impl.repair.Vote;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.tendermint.Tendermint;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import dev.unfork.impl.wrapper.Wrapper;
import dev.unfork.properties.internal.engine.keys.Scheme;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.IntFunction;

/** A sample of every signed or hashed type, with something in each of its fields. */
record Samples(Signers by) {
  private static final PartyId P1 = new PartyId(1);

  List<Sample> all() {
    return List.of(
            new InnerSamples(by).all(),
            new EpochSamples(by).all(),
            wrapper(),
            gadget(),
            repair(),
            hashes())
        .flatMap(some -> some);
  }

  /** A process in the execution that the message names, since one before it would only hold it. */
  private boolean isTaken(Message message, List<Message> before) {
    Execution named = new Execution(by.chain, message.execution(), Signers.ALL, Log.empty());
    Party<Message, Event> party =
        before.foldLeft(
            new Wrapper(new Tendermint(1), named, Signers.ALL.members().toList(), 1)
                .party(by.key(4)),
            (so, earlier) -> so.step(new Input.Receive<>(P1, earlier)).next());
    return !party.step(new Input.Receive<>(P1, message)).next().equals(party);
  }

  private List<Sample> wrapper() {
    Chain chain = by.chain;
    List<Message.Genesis> heard =
        List.of(1, 2).map(id -> Message.Genesis.sign(chain, by.number, LOG, by.key(id, "genesis")));
    Resolution resolution = new Resolution(by.number, Signers.ALL.members().drop(2), LOG, heard);
    Proposal first = Proposal.sign(chain, resolution, 1, Option.none(), by.key(1, "proposal"));
    Message.Votes qc = Message.Votes.sign(chain, first, by.key(1, "vote"));
    Proposal second = Proposal.sign(chain, resolution, 2, Option.some(qc), by.key(2, "proposal"));
    return List.<Message>of(
            heard.head(), second, Message.FinishVotes.sign(chain, resolution, by.key(1, "finish")))
        .map(message -> signed(message, it -> isTaken(it, List.empty())))
        .append(
            signed(
                Message.Votes.sign(chain, second, by.key(1, "vote")),
                it -> isTaken(it, List.of(it.proposal()))))
        .append(hashed(resolution, Resolution::digest));
  }

  private List<Sample> gadget() {
    IntFunction<Instance> named = number -> new Instance(by.chain, number, Signers.ALL);
    Instance instance = named.apply(by.number);
    SignatureChain chain =
        SignatureChain.start(instance, LOG, by.key(1, "bookmark"))
            .signedBy(instance, by.key(2, "relay"));
    return List.of(
        signed(
            GenesisVote.sign(instance, LOG, by.key(1, "genesis vote")),
            it -> it.isValidIn(named.apply(it.instance()))),
        signed(chain, it -> it.isAuthentic(instance)),
        signed(
            chain.links().head(),
            it -> new SignatureChain(P1, LOG, List.of(it)).isAuthentic(instance)),
        signed(
            new Relay(by.number, chain), it -> it.chain().isAuthentic(named.apply(it.instance()))));
  }

  private List<Sample> repair() {
    Codec<InnerMessage> codec = Codecs.inner();
    ClosedBox<InnerMessage, Log> box =
        new ClosedBox<>(
            by.execution.instance(),
            member ->
                input -> {
                  throw new AssertionError("no machine is needed to see two entries clash");
                },
            Recordings.digests(codec));
    HistoryVerifier<InnerMessage, Log> verifier = new HistoryVerifier<>(box, HistoryRules.RIGHT);
    Transaction transaction = new Transaction("a");
    InnerMessage message = new Scripted.Request(transaction);
    List<Input<InnerMessage>> inputs =
        List.of(
            new Input.Receive<>(P1, message),
            new Input.Submit<>(transaction),
            new Input.Announce<>(message),
            new Input.Tick<>());
    List<Entry<InnerMessage>> clash =
        List.of(inputs, inputs.tail())
            .map(
                given ->
                    verifier.sign(
                        by.key(1, "entry"),
                        2,
                        LOG.digest(),
                        given,
                        List.of(LOG.digest()),
                        List.of(message)));
    return List.of(
        signed(
            Vote.sign(by.chain, LOG, 1, by.key(1, "repair vote")), it -> it.isAuthentic(by.chain)),
        signed(
            clash.head(),
            it -> call(Boolean.class, verifier, "isAuthentic", it, verifier.digest(it))),
        signed(new Dispatch.Proof<>(clash), it -> box.culprit(it).isDefined()));
  }

  private List<Sample> hashes() {
    Merkle merkle = new Merkle(Rules.RIGHT);
    Forest forest =
        List.rangeClosed(1, 4)
            .map(id -> Command.of(id, 1, "a"))
            .foldLeft(Forest.EMPTY, merkle::append);
    Digest any = LOG.digest();
    return List.of(
        signed(forest.chains().get(2L).get().head(), it -> merkle.verifies(forest, it)),
        hashed(Log.of("a", "b"), Log::digest),
        hashed(Signatures.of(P1, by.key(1).sign(any)), Signatures::digest),
        hashed(Scheme.IDEAL.keys(1).signer(P1).sign(any), Signature::digest),
        hashed(Ed25519.signature(new byte[64]), Signature::digest));
  }
}
