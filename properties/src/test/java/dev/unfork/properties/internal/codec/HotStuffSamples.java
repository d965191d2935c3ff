package dev.unfork.properties.internal.codec;

import static dev.unfork.properties.internal.codec.ImplClasses.call;
import static dev.unfork.properties.internal.codec.Sample.hashed;
import static dev.unfork.properties.internal.codec.Sample.signed;

import dev.unfork.impl.chained.ChainedProtocol;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.hotstuff.HotStuff;
import dev.unfork.impl.hotstuff.internal.Ballot;
import dev.unfork.impl.hotstuff.internal.Ballot.Phase;
import dev.unfork.impl.hotstuff.internal.Block;
import dev.unfork.impl.hotstuff.internal.Decide;
import dev.unfork.impl.hotstuff.internal.NewView;
import dev.unfork.impl.hotstuff.internal.Prepare;
import dev.unfork.impl.hotstuff.internal.Prepared;
import dev.unfork.impl.hotstuff.internal.ProofOfGuilt;
import dev.unfork.impl.hotstuff.internal.QcMessage;
import dev.unfork.impl.hotstuff.internal.Vote;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** Of HotStuff, on a chain of two prepared blocks. */
record HotStuffSamples(Signers by) {
  List<Sample> all(
      Predicate<InnerMessage> taken, BiFunction<ChainedProtocol, InnerMessage, Sample> certified) {
    Execution execution = by.execution;
    Prepared first = prepare(Option.none(), 1, Signers.LOG);
    Prepared second = prepare(Option.some(first), 5, Log.of("a", "b"));
    Block block = second.block();
    Block next = Block.on(Option.some(second), execution, 9, Log.of("a", "b", "c"));
    Block rival = Block.on(Option.none(), execution, 7, Signers.RIVAL);
    Function<Option<Signatures>, InnerMessage> qc =
        preCommits ->
            call(
                QcMessage.class,
                QcMessage.class,
                "sign",
                execution,
                second,
                preCommits,
                by.key(1, "hotstuff call " + preCommits.isDefined()));
    Decide decide = new Decide(second, votes(Phase.COMMIT, block));
    return List.of(
            NewView.sign(execution, 9, Option.some(second), by.key(1, "hotstuff new view")),
            Prepare.sign(execution, next, Option.some(second), by.key(1, "hotstuff proposal")),
            qc.apply(Option.none()),
            qc.apply(Option.some(votes(Phase.PRE_COMMIT, block))),
            decide,
            new ProofOfGuilt(vote(Phase.COMMIT, block), vote(Phase.PREPARE, rival)))
        .map(message -> signed(message, taken))
        .appendAll(
            List.of(
                hashed(block, Block::digest),
                signed(second, it -> taken.test(new Decide(it, decide.votes()))),
                signed(
                    vote(Phase.COMMIT, block),
                    it -> call(Boolean.class, it, "isAuthentic", execution)),
                certified.apply(new HotStuff(1), decide)));
  }

  private Prepared prepare(Option<Prepared> parent, int view, Log log) {
    Block block = Block.on(parent, by.execution, view, log);
    return new Prepared(block, votes(Phase.PREPARE, block), parent);
  }

  private Vote vote(Phase phase, Block block) {
    return Ballot.of(phase, block).sign(by.execution, by.key(1, "hotstuff " + phase));
  }

  private Signatures votes(Phase phase, Block block) {
    return by.quorum(
        "hotstuff " + phase, key -> Ballot.of(phase, block).sign(by.execution, key).signature());
  }
}
