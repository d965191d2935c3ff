package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Entry;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Logs as a trace spells them: whole, or as a change to the party's last log of the same kind.
 * Parties that hold the same log share its memory.
 */
public final class Increments {
  private static final int BRANCHES_SHARED = 8;

  private record Key(PartyId party, String kind) {}

  private final Log genesis;
  private final Map<Key, Log> latest = new HashMap<>();
  private final Deque<Log> tips = new ArrayDeque<>();

  /** Every log starts as this genesis. */
  public Increments(Log genesis) {
    this.genesis = genesis;
    tips.add(genesis);
  }

  /** A party's last log of a kind. */
  public Log get(PartyId party, String kind) {
    return latest.getOrDefault(new Key(party, kind), genesis);
  }

  /** Makes a log the party's last of its kind, and returns it. */
  public Log set(PartyId party, String kind, Log log) {
    latest.put(new Key(party, kind), log);
    return log;
  }

  /** Reads a party's next log of a kind. */
  public Log read(Entry entry, PartyId party, String kind) {
    return set(party, kind, read(entry, get(party, kind)));
  }

  /** Reads {@code log}, or {@code keep} and {@code add} as a change to the base. */
  public Log read(Entry entry, Log base) {
    if (entry.has("log") == (entry.has("keep") || entry.has("add"))) {
      throw entry.mistake(
          "give the log either whole in \"log\", or as a change in \"keep\" and \"add\"");
    }
    if (entry.has("log")) {
      return extend(Log.empty(), entry.texts("log"));
    }
    Log kept =
        base.take((int) entry.optionalNumber("keep", 0, base.length()).orElse(base.length()));
    return entry.has("add") ? extend(kept, entry.texts("add")) : kept;
  }

  /** Writes a party's next log of a kind into the line. */
  public ObjectNode write(ObjectNode line, PartyId party, String kind, Log log) {
    Log base = get(party, kind);
    int kept = base.commonPrefix(set(party, kind, log)).length();
    ArrayNode added = (kept < base.length() ? line.put("keep", kept) : line).putArray("add");
    log.after(kept).forEach(transaction -> added.add(transaction.payload()));
    return line;
  }

  private Log extend(Log base, List<String> payloads) {
    Log known = base;
    for (Log tip : tips) {
      if (known.length() - base.length() < payloads.size() && known.isPrefixOf(tip)) {
        int length = known.length();
        for (Transaction next : tip.take(base.length() + payloads.size()).after(length)) {
          if (!next.payload().equals(payloads.get(length - base.length()))) {
            break;
          }
          length++;
        }
        known = tip.take(length);
      }
    }
    if (known.length() - base.length() == payloads.size()) {
      return known;
    }
    List<String> rest = payloads.subList(known.length() - base.length(), payloads.size());
    Log extended = known.appendAll(rest.stream().map(Transaction::new).toList());
    if (!tips.remove(known) && tips.size() == BRANCHES_SHARED) {
      tips.removeLast();
    }
    tips.addFirst(extended);
    return extended;
  }
}
