package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.detection.internal.openbox.AnnotatedMessage;
import dev.unfork.impl.detection.internal.openbox.IndexedLocks;
import dev.unfork.impl.detection.internal.openbox.LockRules;
import dev.unfork.impl.detection.internal.openbox.Statement;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.keys.Scheme;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Follows a behaviour of OpenBox. The behaviour dictates each act, and the detector must find its
 * statement by itself. Scopes 1 and 2 are two executions, and 3 is another height of the first.
 */
final class OpenBoxBinding extends Binding<Replica> {
  private final Keys keys;
  private final Execution first;
  private final StatementTerms terms;
  private final DictatedProtocol protocol;
  private final IndexedLocks detector;
  private final OpenBoxSteps steps;
  private final Map<Digest, String> names = new HashMap<>();

  OpenBoxBinding(TlaValue parameters, LockRules rules) {
    int size = parameters.getInt("parties");
    List<PartyId> leaders = Terms.parties(parameters.get("leader"));
    StatementTerms rounds = StatementTerms.of(parameters.get("isHotStuff").asBoolean());
    keys = Scheme.IDEAL.keys(size);
    first = new Execution(keys.chain(Resilience.THIRDS), 1, Committee.ofSize(size), Log.empty());
    terms = rounds;
    protocol = new DictatedProtocol(round -> leaders.get(rounds.toSpec(round) - 1));
    detector = new IndexedLocks(protocol, rules);
    steps = new OpenBoxSteps(terms, detector);
  }

  @Override
  protected Replica start(PartyId party) {
    return detector.start(first, keys.signer(party));
  }

  @Override
  protected List<TlaValue> take(List<TlaValue> behaviour) {
    TlaValue step = behaviour.get(0);
    PartyId party = Terms.by(step);
    if ("Shift".equals(Steps.action(step))) {
      parties.put(party, detector.start(execution(2), keys.signer(party)));
      return List.of(steps.shifted(party));
    }
    TlaValue message = step.getAll("messages").get(0);
    if ("Accuse".equals(Steps.action(step))) {
      return List.of(steps.accused(party, sign(message.get("first")), sign(message.get("second"))));
    }
    protocol.due().add(terms.act(message, 1, this::digest));
    Reaction<Replica> reaction = party(party).tick();
    parties.put(party, reaction.next());
    List<TlaValue> taken = new ArrayList<>();
    for (InnerMessage sent : reaction.broadcast()) {
      if (!(sent instanceof AnnotatedMessage annotated)) {
        throw new IllegalArgumentException(party + " accuses itself with " + message);
      }
      for (Statement statement : annotated.statements()) {
        int scope = statement.scope().equals(Statement.scopeOf(first)) ? 1 : 2;
        taken.add(steps.said(terms.term(statement, scope, block -> names.getOrDefault(block, ""))));
      }
    }
    return taken;
  }

  private OpenBoxSteps.Stated sign(TlaValue term) {
    int scope = term.getInt("scope");
    Statement statement =
        Statement.sign(
            Statement.scopeOf(execution(scope)),
            terms.act(term, scope == 3 ? 2 : 1, this::digest),
            terms.shown(term, this::digest),
            keys.signer(Terms.by(term)));
    return new OpenBoxSteps.Stated(statement, execution(scope), term);
  }

  private Execution execution(int scope) {
    return scope == 2 ? first.next(first.committee(), Log.empty()) : first;
  }

  private Digest digest(String value) {
    Digest digest = Log.of(value).digest();
    names.put(digest, value);
    return digest;
  }
}
