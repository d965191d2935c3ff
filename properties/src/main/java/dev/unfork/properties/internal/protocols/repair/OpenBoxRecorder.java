package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.chained.Act;
import dev.unfork.impl.chained.OpenProtocol;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.detection.internal.openbox.AnnotatedMessage;
import dev.unfork.impl.detection.internal.openbox.IndexedLocks;
import dev.unfork.impl.detection.internal.openbox.OpenBoxProof;
import dev.unfork.impl.detection.internal.openbox.Statement;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Writes down a run of Algorithm 1 over a real protocol with indexed locks: what the correct state
 * at the first height of the first execution, and then verdicts on statements of any.
 */
final class OpenBoxRecorder implements Observer<Message, Event> {
  private static final int MOST_SAID = 40;
  private static final int MOST_PAIRS = 24;
  private static final int TRIES = 400;

  private final Cluster cluster;
  private final boolean isHotStuff;
  private final StatementTerms terms;
  private final OpenProtocol inner;
  private final OpenBoxSteps steps;
  private final List<TlaValue> recorded = new ArrayList<>();
  private final Set<Statement> said = new HashSet<>();
  private final Map<Statement, Log> heard = new LinkedHashMap<>();
  private final Map<OpenBoxProof, PartyId> upheld = new LinkedHashMap<>();
  private final Map<Digest, Digest> branches = new HashMap<>();
  private final Map<Digest, String> names = new HashMap<>();
  private final Map<String, Integer> scopes = new HashMap<>();

  OpenBoxRecorder(Cluster cluster) {
    IndexedLocks detector = (IndexedLocks) cluster.repair().inner();
    Execution first = cluster.execution(Log.empty());
    this.cluster = cluster;
    this.isHotStuff = cluster.setup().inner() == Setup.Inner.HOTSTUFF;
    this.terms = StatementTerms.of(isHotStuff);
    this.inner = detector.inner();
    DictatedProtocol dictated =
        new DictatedProtocol(round -> detector.inner().leader(first, 1, round));
    this.steps = new OpenBoxSteps(terms, new IndexedLocks(dictated, detector.rules()));
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    if (input instanceof Input.Receive<Message> receive) {
      hear(receive.message());
    }
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    hear(message);
    if (message instanceof Message.Inner sent
        && sent.execution().length() == 0
        && sent.payload() instanceof AnnotatedMessage annotated) {
      for (Statement statement : annotated.statements()) {
        Act act = statement.act();
        if (act.signer().equals(party)
            && act.height() <= 1
            && said.size() < MOST_SAID
            && said.add(statement)) {
          recorded.add(
              steps.said(
                  terms.term(statement, 1, block -> name(branches.getOrDefault(block, block)))));
        }
      }
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.Convicted convicted
        && convicted.accusation().proof() instanceof OpenBoxProof proof) {
      heard.putIfAbsent(proof.first(), convicted.accusation().execution());
      heard.putIfAbsent(proof.second(), convicted.accusation().execution());
      upheld.putIfAbsent(proof, party);
    }
  }

  /** With each accusation that was upheld, and pairs that are related in different ways. */
  Optional<TlaValue> run(SeededRandom random) {
    if (recorded.isEmpty()) {
      return Optional.empty();
    }
    List<TlaValue> all = new ArrayList<>(recorded);
    upheld.forEach(
        (proof, party) ->
            all.add(steps.accused(party, stated(proof.first()), stated(proof.second()))));
    List<Statement> statements = List.copyOf(heard.keySet());
    Set<List<Object>> relations = new HashSet<>();
    for (int tries = 0; tries < TRIES && relations.size() < MOST_PAIRS; tries++) {
      Statement first = random.pick(statements);
      Statement second = random.pick(statements);
      if ((first.act().signer().equals(second.act().signer()) || random.chance(0.1))
          && relations.add(relation(first, second))) {
        PartyId judge = random.pick(cluster.setup().correct());
        all.add(steps.accused(judge, stated(first), stated(second)));
      }
    }
    return Optional.of(Steps.run(all));
  }

  private static List<Object> relation(Statement first, Statement second) {
    return List.of(
        first.act().kind(),
        first.act().kind() == second.act().kind(),
        first.act().block().equals(second.act().block()),
        Integer.compare(first.act().round(), second.act().round()),
        Integer.compare(first.shown().index(), second.shown().index()));
  }

  private void hear(Message message) {
    if (message instanceof Message.Inner sent
        && sent.payload() instanceof AnnotatedMessage annotated) {
      annotated.statements().forEach(statement -> heard.putIfAbsent(statement, sent.execution()));
      if (isHotStuff) {
        noteBranch(inner.acts(cluster.execution(sent.execution()), annotated.message()));
      }
    }
  }

  /** In HotStuff a value stands for a branch. All but a lone vote come with their oldest block. */
  private void noteBranch(io.vavr.collection.List<Act> acts) {
    if (acts.size() > 1 || acts.exists(act -> act.kind() == Act.Kind.PROPOSE)) {
      io.vavr.collection.List<Digest> blocks = acts.flatMap(Act::block);
      blocks.forEach(block -> branches.putIfAbsent(block, blocks.last()));
    }
  }

  private OpenBoxSteps.Stated stated(Statement statement) {
    String place = statement.scope() + "/" + statement.act().height();
    scopes.putIfAbsent(place, scopes.size() + 1);
    return new OpenBoxSteps.Stated(
        statement,
        cluster.execution(heard.getOrDefault(statement, Log.empty())),
        terms.term(statement, scopes.getOrDefault(place, 0), this::name));
  }

  private String name(Digest block) {
    String fresh = "b" + names.size();
    return names.computeIfAbsent(block, unnamed -> fresh);
  }
}
