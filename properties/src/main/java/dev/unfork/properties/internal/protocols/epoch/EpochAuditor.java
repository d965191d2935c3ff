package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.agreement.internal.MvbaInstance;
import dev.unfork.impl.agreement.internal.MvbaMessage;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Context;
import dev.unfork.impl.inner.Chain;
import dev.unfork.properties.internal.engine.audit.Assertion;
import dev.unfork.properties.internal.engine.audit.Audit;
import dev.unfork.properties.internal.engine.audit.Auditor;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** What the atomic broadcast's messages claim. */
final class EpochAuditor implements Auditor<Message, Event> {
  private final Cluster cluster;
  private final Parameters parameters;
  private final Committee everyone;
  private final Map<Evidence, Assertion> contents = new IdentityHashMap<>();
  private final Map<Assertion, PartyId> leaders = new HashMap<>();

  EpochAuditor(Cluster cluster) {
    this.cluster = cluster;
    this.parameters = cluster.channel().parameters();
    this.everyone = Committee.ofSize(parameters.parties());
  }

  @Override
  public void checkMessage(Audit audit, Message message, Iterable<Input.Receive<Message>> heard) {
    if (message instanceof Message.Bind bind) {
      check(audit, bind);
    } else if (message instanceof Message.Complain complaint) {
      audit.said(Assertion.of("complaint", complaint.epoch()));
    } else if (message instanceof Message.Statement statement) {
      audit.once(
          Assertion.of("its statement", statement.epoch(), statement.claim().question()),
          about(statement.claim()));
      check(audit, statement.epoch(), statement);
    } else if (message instanceof Message.Agree agree
        && agree.payload() instanceof MvbaMessage payload
        && agreesSoundly(audit)) {
      new AgreementAuditor(this, audit, agree.epoch(), agree.question()).check(payload, heard);
    }
  }

  @Override
  public void checkEvent(Audit audit, Event event) {
    if (event instanceof Event.WentPessimistic left) {
      audit.require(
          isQuorum(audit, Assertion.of("complaint", left.epoch())),
          "leaves the optimistic phase on too few complaints",
          left.epoch());
      audit.said(Assertion.of("phase", 2 * left.epoch() + 1));
    } else if (event instanceof Event.Decided decided) {
      if (agreesSoundly(audit)) {
        check(audit, decided.epoch(), decided.question(), decided.evidence());
      }
      decided
          .evidence()
          .requests()
          .forEach(request -> audit.said(Assertion.of("decided", request)));
    } else if (event instanceof Event.Entered entered) {
      audit.said(Assertion.of("phase", 2 * entered.epoch()));
    } else if (event instanceof Event.Delivered delivered) {
      checkDelivery(audit, delivered.request());
    }
  }

  /** Section 5.2.1: what may be agreed on. */
  void check(Audit audit, int epoch, Question question, Evidence evidence) {
    checkAnswers(audit, epoch, question, evidence, quorum());
    audit.require(
        question.topic() != Question.Topic.BINDING || evidence.requests().size() <= 1,
        "has a weak consistent set with two requests",
        evidence.requests());
  }

  Committee everyone() {
    return everyone;
  }

  int quorum() {
    return parameters.parties() - parameters.faults();
  }

  boolean isQuorum(Audit audit, Assertion assertion) {
    return audit.backing(everyone, assertion) >= quorum();
  }

  /** Whom the coin names, by everyone's shares. */
  PartyId leader(int epoch, Question question, int view) {
    return leaders.computeIfAbsent(
        Assertion.of("leader", epoch, question, view),
        unknown -> {
          Chain chain = cluster.channel().chain();
          MvbaInstance instance =
              new MvbaInstance(
                  parameters.parties(),
                  parameters.faults(),
                  chain.verifier(),
                  cluster.deal().coin(),
                  Context.nameOf(chain, epoch, question));
          Digest toss = instance.toss(view);
          return instance
              .leader(
                  view,
                  everyone
                      .members()
                      .toMap(party -> party, party -> cluster.deal().keyOf(party).share(toss)))
              .get();
        });
  }

  Assertion about(Evidence evidence) {
    Assertion known = contents.get(evidence);
    if (known == null) {
      known =
          Assertion.of(
              "evidence",
              evidence
                  .statements()
                  .map(
                      each ->
                          Assertion.of(
                              "",
                              each.epoch(),
                              each.signer(),
                              about(each.claim()),
                              each.signature())));
      contents.put(evidence, known);
    }
    return known;
  }

  private Assertion about(Claim claim) {
    return claim instanceof Claim.Watermark mark
        ? Assertion.of("watermark", mark.slot(), about(mark.strongSet()))
        : Assertion.of("", claim);
  }

  private void check(Audit audit, Message.Bind bind) {
    IntFunction<Assertion> at =
        level -> Assertion.of("bind", bind.epoch(), level, bind.slot(), bind.request());
    PartyId leader = parameters.leader(bind.epoch());
    audit.once(
        Assertion.of("its binding", bind.epoch(), bind.level(), bind.slot()),
        at.apply(bind.level()));
    audit.require(
        bind.level() == 0
            ? leader.equals(audit.sender())
            : bind.level() == 1
                ? audit.backs(leader, at.apply(0))
                : isQuorum(audit, at.apply(1))
                    || audit.backing(everyone, at.apply(2)) > parameters.faults(),
        "binds what too few, or no leader, bound before",
        bind);
    audit.said(at.apply(bind.level()));
    audit.said(Assertion.of("bound", bind.epoch(), bind.level(), bind.request()));
  }

  /**
   * A party takes a certificate's word for its value, and a quorum of the faulty can certify any.
   */
  private boolean agreesSoundly(Audit audit) {
    return audit.faultyStake(everyone) < quorum();
  }

  private void checkDelivery(Audit audit, Transaction request) {
    int phase = 0;
    while (audit.hasSaid(Assertion.of("phase", phase + 1))) {
      phase++;
    }
    long bound = audit.backing(everyone, Assertion.of("bound", phase / 2, 2, request));
    audit.require(
        phase % 2 == 0
            ? bound >= quorum()
            : bound > parameters.faults() || audit.hasSaid(Assertion.of("decided", request)),
        "delivers what too few have 2-bound",
        request);
  }

  private void check(Audit audit, int epoch, Message.Statement statement) {
    Assertion context = Assertion.of("epoch", epoch);
    if (!audit.hasChecked(statement, context)) {
      Claim claim = statement.claim();
      audit.require(
          statement.epoch() == epoch && claim.requests().size() <= parameters.buffer(),
          "has a statement of another epoch, or with too many requests",
          claim);
      audit.signed(
          everyone,
          statement.signer(),
          statement.signature(),
          Assertion.of("statement", epoch, about(claim)));
      if (claim instanceof Claim.Watermark mark) {
        checkAnswers(audit, epoch, Question.HIGHEST, mark.strongSet(), parameters.faults() + 1);
        audit.require(
            mark.slot() >= -1
                && mark.strongSet()
                    .statements()
                    .forAll(
                        each ->
                            each.claim() instanceof Claim.Highest highest
                                && highest.slot() >= mark.slot()),
            "has a watermark that its strong set does not reach",
            mark.slot());
      }
      audit.noteChecked(statement, context);
    }
  }

  private void checkAnswers(
      Audit audit, int epoch, Question question, Evidence evidence, int size) {
    audit.require(
        evidence.statements().distinctBy(Message.Statement::signer).size() >= size,
        "has the statements of too few",
        question);
    for (Message.Statement statement : evidence.statements()) {
      audit.require(
          statement.claim().question().equals(question),
          "has a statement on another question",
          question);
      check(audit, epoch, statement);
    }
  }
}
