package dev.unfork.properties.internal.protocols.repair;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.detection.internal.openbox.AnnotatedMessage;
import dev.unfork.impl.detection.internal.openbox.IndexedLocks;
import dev.unfork.impl.detection.internal.openbox.OpenBoxProof;
import dev.unfork.impl.detection.internal.openbox.Statement;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes down statements and verdicts as module OpenBoxSteps shows them. */
final class OpenBoxSteps {
  /** A statement, with the execution in which it counts and its term. */
  record Stated(Statement statement, Execution execution, TlaValue term) {}

  private final Map<PartyId, TlaValue.Struct> certificates = new HashMap<>();
  private final TlaValue.Struct none;
  private final IndexedLocks detector;

  /** The detector must be around a {@link DictatedProtocol}. */
  OpenBoxSteps(StatementTerms terms, IndexedLocks detector) {
    this.detector = detector;
    this.none =
        struct("lock", terms.term(Statement.Held.none(true), Digest::toString))
            .with("high", terms.term(Statement.Held.none(false), Digest::toString));
  }

  /** A replica's certificates are those that it has last shown. */
  TlaValue said(TlaValue statement) {
    PartyId party = Terms.by(statement);
    TlaValue shown = statement.get("shown");
    String held = shown.get("isLock").asBoolean() ? "lock" : "high";
    certificates.put(party, certificates.getOrDefault(party, none).with(held, shown));
    String action =
        switch (statement.getText("kind")) {
          case "new view" -> "NewView";
          case "propose" -> "Propose";
          case "prepare" -> "Prepare";
          case "attest" -> "Attest";
          default -> StatementTerms.NIL.equals(statement.getText("block")) ? "LockNil" : "Lock";
        };
    return step(action, party, List.of(statement));
  }

  TlaValue shifted(PartyId party) {
    certificates.remove(party);
    return step("Shift", party, List.of());
  }

  /** Whom the two convict as an accusation, and whom when they are only heard. */
  TlaValue accused(PartyId judge, Stated first, Stated second) {
    OpenBoxProof proof = new OpenBoxProof(first.statement, second.statement);
    Map<Digest, Ledger> ledgers = new HashMap<>();
    for (Stated heard : List.of(first, second)) {
      Statement statement = heard.statement;
      InnerMessage message =
          new AnnotatedMessage(
              new DictatedProtocol.Dictated(statement.act()),
              io.vavr.collection.List.of(statement));
      Ledger before = ledgers.getOrDefault(statement.scope(), detector.ledger(heard.execution));
      ledgers.put(statement.scope(), before.receive(message).next());
    }
    List<PartyId> found =
        ledgers.values().stream().flatMap(ledger -> ledger.guilty().toJavaStream()).toList();
    Ledger shown = detector.ledger(first.execution).receive(proof).next();
    TlaValue verdict =
        struct("first", first.term)
            .with("second", second.term)
            .with("blamed", Terms.setOf(shown.guilty()))
            .with("found", Terms.setOf(found));
    return step("Accuse", judge, List.of(verdict));
  }

  private TlaValue step(String action, PartyId party, List<TlaValue> messages) {
    return Steps.of(action, party.number(), messages)
        .with("state", certificates.getOrDefault(party, none));
  }
}
