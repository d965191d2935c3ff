package dev.unfork.properties.internal.engine.audit;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Has an auditor check each step of each correct party, up to the first breach. */
public final class MessageAudit<M, E> {
  private final Auditor<M, E> auditor;
  private final Set<PartyId> faulty;
  private final MessageFindings findings;
  private final Statements statements = new Statements(null);
  private final Map<PartyId, io.vavr.collection.List<Input.Receive<M>>> heard = new HashMap<>();
  private final Set<PartyId> speakers = new HashSet<>();

  /** One for a run, whose set of the faulty may grow. */
  public MessageAudit(Auditor<M, E> auditor, Set<PartyId> faulty, MessageFindings findings) {
    this.auditor = auditor;
    this.faulty = faulty;
    this.findings = findings;
  }

  /** Checks a step that a correct party has taken. */
  public void check(long time, PartyId party, Input<M> input, Step<M, E> step) {
    if (input instanceof Input.Receive<M> receive
        && (faulty.contains(receive.from()) || !speakers.contains(receive.from()))) {
      heard.put(party, heardBy(party).prepend(receive));
    }
    if (findings.isEmpty() && !(step.broadcast().isEmpty() && step.events().isEmpty())) {
      speakers.add(party);
      step.events().forEach(event -> auditor.see(party, event));
      try {
        check(new Audit(statements, faulty, party, true), step, heardBy(party));
      } catch (Audit.Breach breach) {
        findings.add(breach.property, time, party + " " + breach.getMessage());
      }
    }
  }

  /**
   * Whether it would be a breach if the party took this step after these messages. Nothing is kept.
   */
  public boolean wouldBreak(PartyId party, List<Input.Receive<M>> given, Step<M, E> step) {
    try {
      check(
          new Audit(statements.draft(), faulty, party, true),
          step,
          heardBy(party).prependAll(given));
      return false;
    } catch (Audit.Breach breach) {
      return findings.isEmpty();
    }
  }

  private void check(Audit audit, Step<M, E> step, Iterable<Input.Receive<M>> given) {
    step.broadcast().forEach(message -> auditor.checkMessage(audit, message, given));
    step.events().forEach(event -> auditor.checkEvent(audit, event));
  }

  private io.vavr.collection.List<Input.Receive<M>> heardBy(PartyId party) {
    return heard.getOrDefault(party, io.vavr.collection.List.empty());
  }
}
