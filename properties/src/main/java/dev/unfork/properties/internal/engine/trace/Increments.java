package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Entry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Logs as a trace spells them: whole, or as a change to the party's last log of the same kind.
 * Parties that hold the same log share its memory.
 */
public final class Increments {
  private static final int BRANCHES_SHARED = 8;

  private record Change(Log base, JsonNode added, Log result) {}

  private final Log genesis;

  /** For each kind, by the number of the party. */
  private final Map<String, List<Log>> latest = new HashMap<>();

  /** The last change that was read. The next party often makes the same. */
  private @Nullable Change last;

  private final Deque<Log> tips = new ArrayDeque<>();

  /** Every log starts as this genesis. */
  public Increments(Log genesis) {
    this.genesis = genesis;
    tips.add(genesis);
  }

  /** A party's last log of a kind. */
  public Log get(PartyId party, String kind) {
    return logs(party, kind).get(party.number());
  }

  /** Makes a log the party's last of its kind, and returns it. */
  public Log set(PartyId party, String kind, Log log) {
    logs(party, kind).set(party.number(), log);
    return log;
  }

  /** Reads a party's next log of a kind. */
  public Log read(Entry entry, PartyId party, String kind) {
    List<Log> logs = logs(party, kind);
    Log next = read(entry, logs.get(party.number()));
    logs.set(party.number(), next);
    return next;
  }

  /** Reads {@code log}, or {@code keep} and {@code add} as a change to the base. */
  public Log read(Entry entry, Log base) {
    boolean keeps = entry.has("keep");
    boolean adds = entry.has("add");
    if (entry.has("log") == (keeps || adds)) {
      throw entry.mistake(
          "give the log either whole in \"log\", or as a change in \"keep\" and \"add\"");
    }
    if (!keeps && !adds) {
      return extend(Log.empty(), entry, "log");
    }
    Log kept = keeps ? base.take((int) entry.number("keep", 0, base.length())) : base;
    return adds ? extend(kept, entry, "add") : kept;
  }

  /** Writes a party's next log of a kind into the line. */
  public ObjectNode write(ObjectNode line, PartyId party, String kind, Log log) {
    Log base = get(party, kind);
    int kept = base.commonPrefix(set(party, kind, log)).length();
    ArrayNode added = (kept < base.length() ? line.put("keep", kept) : line).putArray("add");
    log.after(kept).forEach(transaction -> added.add(transaction.payload()));
    return line;
  }

  private List<Log> logs(PartyId party, String kind) {
    List<Log> logs = latest.get(kind);
    if (logs == null || logs.size() <= party.number()) {
      logs = latest.computeIfAbsent(kind, first -> new ArrayList<>());
      logs.addAll(Collections.nCopies(party.number() + 1 - logs.size(), genesis));
    }
    return logs;
  }

  private Log extend(Log base, Entry entry, String field) {
    JsonNode added = entry.require(field);
    Change change = last;
    if (change == null || !change.base.equals(base) || !change.added.equals(added)) {
      change = new Change(base, added, extend(base, entry.texts(field)));
      last = change;
    }
    return change.result;
  }

  private Log extend(Log base, List<String> payloads) {
    Log known = base;
    for (Log tip : tips) {
      if (known.length() - base.length() < payloads.size()
          && known.length() < tip.length()
          && known.isPrefixOf(tip)) {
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
    Log extended = known;
    for (int next = known.length() - base.length(); next < payloads.size(); next++) {
      extended = extended.append(new Transaction(payloads.get(next)));
    }
    if (!tips.remove(known) && tips.size() == BRANCHES_SHARED) {
      tips.removeLast();
    }
    tips.addFirst(extended);
    return extended;
  }
}
