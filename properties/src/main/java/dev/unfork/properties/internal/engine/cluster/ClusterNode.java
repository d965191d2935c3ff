package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Answer;
import dev.unfork.properties.internal.engine.node.NodeLink;
import java.util.ArrayList;
import java.util.List;

/** One running copy of a party. */
public final class ClusterNode {
  /** A time that never comes. */
  static final long NEVER = Long.MAX_VALUE;

  final NodeLink link;
  final List<String> transactions = new ArrayList<>();
  private JsonNode disk = NullNode.getInstance();
  private final List<JsonNode> appended = new ArrayList<>();
  boolean up;

  /** When it is started next, and when that first happens. */
  long startsAt;

  final long wakesAt;

  /** The bytes of its answers in this run. */
  long printed;

  /** The faulty's messages in the last timeslot in which it got any. */
  final List<Delivery> fromFaulty = new ArrayList<>();

  long fromFaultyAt;

  private final PartyId party;
  private final boolean second;

  ClusterNode(PartyId party, boolean second, NodeLink link, long wakesAt) {
    this.party = party;
    this.second = second;
    this.link = link;
    this.wakesAt = wakesAt;
    this.startsAt = wakesAt;
  }

  /** Whose copy it is. */
  public PartyId party() {
    return party;
  }

  /** Whether it is the second twin of a party that is or will be faulty. */
  public boolean isSecond() {
    return second;
  }

  /** Hands a running node a message that it is to trust. */
  public void announce(ObjectNode message) {
    link.give(Wire.object("input", "announce").set("message", message));
  }

  /** Hands a running node a transaction. */
  public void submit(String transaction) {
    link.give(Wire.object("input", "submit").put("transaction", transaction));
  }

  void store(Answer answer) {
    if (answer.disk().isPresent()) {
      disk = answer.disk().get();
      appended.clear();
    }
    if (!answer.appended().isEmpty() && !disk.isNull() && !disk.isArray()) {
      throw link.wrong(", but it can append only to a disk that is a list");
    }
    appended.addAll(answer.appended());
  }

  /** What it has stored. */
  JsonNode disk() {
    return appended.isEmpty() ? disk : Wire.array(disk).addAll(appended);
  }

  void stop() {
    up = false;
    startsAt = NEVER;
  }
}
