package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Repair;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Predicate;

/** Line 14 and section 6.1: fetches the branch of a peer's vote, in batches that double. */
final class Retrieval {
  private Retrieval() {}

  /** Starts a retrieval from each peer whose branch is unknown, and ends those that are idle. */
  static State review(State state) {
    return state
        .peers()
        .latest()
        .foldLeft(state, (so, peer) -> review(so, peer._1(), peer._2().vote().branch()));
  }

  static State serve(State state, PartyId from, Message.Fetch fetch) {
    Log branch = fetch.branch();
    if (!state.tree().contains(branch)
        || fetch.skip() < 0
        || fetch.skip() >= branch.length()
        || fetch.count() < 1) {
      return state;
    }
    int last = branch.length() - fetch.skip();
    List<Link> links =
        List.rangeClosed(Math.max(0, last - fetch.count()) + 1, last)
            .flatMap(height -> state.tree().get(branch.take(height)).link());
    return state.sending(new Message.Blocks(from, branch, fetch.skip(), links));
  }

  static State take(State state, PartyId from, Message.Blocks answer) {
    Log branch = answer.branch();
    Option<Peers.Fetching> matching =
        state
            .peers()
            .fetching()
            .get(from)
            .filter(
                f ->
                    f.asked() > 0 && f.branch().equals(branch) && f.links().size() == answer.skip())
            .filter(
                f -> answer.links().size() == Math.min(f.asked(), branch.length() - answer.skip()));
    if (matching.isEmpty()) {
      return state;
    }
    List<Link> links = matching.get().links().prependAll(answer.links());
    Block known = state.tree().get(state.tree().knownPrefix(branch));
    int missing = branch.length() - known.height();
    if (links.size() < missing) {
      return ask(
          state,
          from,
          new Peers.Fetching(branch, links, state.rules().nextBatch(matching.get().asked())));
    }
    return verifyChain(state, known, links.takeRight(missing), branch)
        .map(blocks -> adopt(state.with(state.peers().with(from, Option.none())), blocks))
        .getOrElse(
            () ->
                state.with(
                    state
                        .peers()
                        .with(from, Option.some(new Peers.Fetching(branch, List.empty(), 0)))));
  }

  private static State review(State state, PartyId peer, Log wanted) {
    Predicate<Log> isWorthIt = branch -> !state.tree().contains(branch) && state.isOpen(branch);
    if (state
        .peers()
        .fetching()
        .get(peer)
        .exists(
            f ->
                isWorthIt.test(f.branch())
                    && (f.asked() > 0
                        ? f.branch().isPrefixOf(wanted)
                        : f.branch().equals(wanted)))) {
      return state;
    }
    return isWorthIt.test(wanted)
        ? ask(
            state,
            peer,
            new Peers.Fetching(wanted, List.empty(), state.context().repair().firstBatch()))
        : state.with(state.peers().with(peer, Option.none()));
  }

  private static State ask(State state, PartyId peer, Peers.Fetching next) {
    return state
        .with(state.peers().with(peer, Option.some(next)))
        .sending(new Message.Fetch(peer, next.branch(), next.links().size(), next.asked()));
  }

  /**
   * Lines 31-41. Those declared faulty are no members of the next execution, and cannot sign in it.
   */
  private static Option<List<Block>> verifyChain(
      State state, Block known, List<Link> links, Log branch) {
    Block root = state.tree().get(known.root());
    List<Block> blocks = List.of(known);
    for (Link link : links) {
      Block parent = blocks.head();
      if (!isChild(state.context(), root, parent, link)) {
        return Option.none();
      }
      blocks = blocks.prepend(parent.then(link));
      root = blocks.head().declares() ? blocks.head() : root;
    }
    return Option.when(
        blocks.head().branch().equals(branch) && !blocks.head().declares() && state.isOpen(branch),
        blocks.reverse().tail());
  }

  private static boolean isChild(Context context, Block root, Block parent, Link link) {
    Repair repair = context.repair();
    if (link instanceof Link.Ordinary ordinary) {
      return !context.rules().verifiesBlocks()
          || repair
              .inner()
              .proves(context.execution(root), parent.decision(), ordinary.certified());
    }
    List<Accusation> accusations = ((Link.Declaration) link).accusations();
    Set<PartyId> culprits = accusations.map(Accusation::culprit).toSet();
    return !parent.declares()
        && culprits.size() == accusations.size()
        && !culprits.exists(parent.expelled()::contains)
        && Algorithm.mayDeclare(context, parent, culprits.size())
        && accusations.forAll(repair::upholds);
  }

  // The inner protocol gets the proofs: it catches up by them, or finds the fork and who made it.
  private static State adopt(State state, List<Block> blocks) {
    State next =
        state
            .with(state.knowledge().with(blocks.foldLeft(state.tree(), Tree::with)))
            .with(
                state
                    .peers()
                    .withRetrieved(
                        state
                            .peers()
                            .retrieved()
                            .appendAll(blocks.lastOption().map(Block::branch))));
    for (Block block : blocks) {
      next = InnerProtocol.open(next, next.tree().get(block.root()));
      next =
          block.link().get() instanceof Link.Ordinary ordinary
              ? InnerProtocol.deliver(next, block.root(), ordinary.certified().proof())
              : ((Link.Declaration) block.link().get())
                  .accusations()
                  .foldLeft(next, Intake::convict);
    }
    return next;
  }
}
