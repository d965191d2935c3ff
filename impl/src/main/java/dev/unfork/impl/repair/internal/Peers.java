package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Vote;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.SortedMap;
import io.vavr.collection.TreeMap;

/**
 * What a replica has of each other one.
 *
 * @param retrieved the branches that have come in since the last timeslot
 */
record Peers(
    SortedMap<PartyId, Message.Status> latest,
    Map<PartyId, Fetching> fetching,
    List<Log> retrieved) {
  static final Peers NONE = new Peers(TreeMap.empty(), HashMap.empty(), List.empty());

  /**
   * A retrieval from one peer.
   *
   * @param links the branch's last blocks
   * @param asked how many more are on their way; 0 once the branch has turned out invalid
   */
  record Fetching(Log branch, List<Link> links, int asked) {
    boolean awaits(Message.Blocks answer) {
      return asked > 0
          && branch.equals(answer.branch())
          && links.size() == answer.skip()
          && answer.links().size() == Math.min(asked, branch.length() - answer.skip());
    }

    /** Whether it would be no use to ask for this branch as well. */
    boolean covers(Log wanted) {
      return asked > 0 ? branch.isPrefixOf(wanted) : branch.equals(wanted);
    }
  }

  Peers with(PartyId peer, Message.Status status) {
    return new Peers(latest.put(peer, status), fetching, retrieved);
  }

  Peers with(PartyId peer, Fetching next) {
    return new Peers(latest, fetching.put(peer, next), retrieved);
  }

  Peers doneWith(PartyId peer) {
    return new Peers(latest, fetching.remove(peer), retrieved);
  }

  Peers withRetrieved(List<Log> branches) {
    return new Peers(latest, fetching, branches);
  }

  Peers without(PartyId removed) {
    return new Peers(latest.remove(removed), fetching.remove(removed), retrieved);
  }

  Seq<Vote> votes() {
    return latest.values().map(Message.Status::vote);
  }
}
