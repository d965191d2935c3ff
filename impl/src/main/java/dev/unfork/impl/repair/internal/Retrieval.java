package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Repair;
import dev.unfork.impl.repair.Vote;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Predicate;

/** Line 14 and section 6.1: fetches the branch of a peer's vote, in batches that double. */
final class Retrieval {
  private Retrieval() {}

  /** Starts a retrieval from the voter if its branch is unknown, and ends one that is idle. */
  static State follow(State state, Vote vote) {
    PartyId peer = vote.signer();
    Predicate<Log> isWanted = branch -> !state.tree().contains(branch) && state.isOpen(branch);
    Option<Peers.Fetching> current = state.peers().fetching().get(peer);
    if (current.exists(some -> isWanted.test(some.branch()) && some.covers(vote.branch()))) {
      return state;
    }
    return isWanted.test(vote.branch())
        ? ask(
            state,
            peer,
            new Peers.Fetching(vote.branch(), List.empty(), state.repair().firstBatch()))
        : state.with(state.peers().doneWith(peer));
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

  /** Asks for more until the blocks reach a known one, and then follows lines 16-17. */
  static State take(State state, PartyId from, Message.Blocks answer) {
    Option<Peers.Fetching> current = state.peers().fetching().get(from);
    if (!current.exists(some -> some.awaits(answer))) {
      return state;
    }
    Log branch = answer.branch();
    List<Link> links = current.get().links().prependAll(answer.links());
    Block known = state.tree().get(state.tree().knownPrefix(branch));
    int missing = branch.length() - known.height();
    if (links.size() < missing) {
      int batch = state.rules().nextBatch(current.get().asked());
      return ask(state, from, new Peers.Fetching(branch, links, batch));
    }
    Option<List<Block>> blocks = verifyChain(state, known, links.takeRight(missing), branch);
    return blocks.isEmpty()
        ? state.with(state.peers().with(from, new Peers.Fetching(branch, List.empty(), 0)))
        : store(state.with(state.peers().doneWith(from)), blocks.get());
  }

  private static State ask(State state, PartyId peer, Peers.Fetching next) {
    return state
        .with(state.peers().with(peer, next))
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
      if (!verifies(state.context(), root, parent, link)) {
        return Option.none();
      }
      blocks = blocks.prepend(parent.then(link));
      root = blocks.head().declares() ? blocks.head() : root;
    }
    return Option.when(
        blocks.head().branch().equals(branch) && !blocks.head().declares() && state.isOpen(branch),
        blocks.reverse().tail());
  }

  /** Verifies: line 33 for a block of transactions, and the proofs of a declaration. */
  private static boolean verifies(Context context, Block root, Block parent, Link link) {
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
        && context.mayDeclare(parent, culprits.size())
        && accusations.forAll(repair::upholds);
  }

  // The inner protocol gets the proofs: it catches up by them, or finds the fork and who made it.
  private static State store(State state, List<Block> blocks) {
    List<Log> retrieved =
        state.peers().retrieved().appendAll(blocks.lastOption().map(Block::branch));
    State next =
        state
            .with(state.knowledge().with(blocks.foldLeft(state.tree(), Tree::with)))
            .with(state.peers().withRetrieved(retrieved));
    for (Block block : blocks) {
      Link link = block.link().get();
      next = InnerProtocol.open(next, next.tree().get(block.root()));
      next =
          link instanceof Link.Ordinary ordinary
              ? InnerProtocol.deliver(next, block.root(), ordinary.certified().proof())
              : ((Link.Declaration) link).accusations().foldLeft(next, Intake::convict);
    }
    return next;
  }
}
