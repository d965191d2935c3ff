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
import io.vavr.control.Option;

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
  record Fetching(Log branch, List<Link> links, int asked) {}

  Peers with(PartyId peer, Message.Status status) {
    return new Peers(latest.put(peer, status), fetching, retrieved);
  }

  Peers with(PartyId peer, Option<Fetching> next) {
    return new Peers(
        latest,
        next.map(some -> fetching.put(peer, some)).getOrElse(() -> fetching.remove(peer)),
        retrieved);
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
