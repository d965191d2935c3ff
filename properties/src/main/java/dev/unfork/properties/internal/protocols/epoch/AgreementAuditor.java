package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.MvbaMessage;
import dev.unfork.impl.agreement.internal.MvbaMessage.Certificate;
import dev.unfork.impl.agreement.internal.MvbaMessage.Round;
import dev.unfork.impl.agreement.internal.Value;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Proposal;
import dev.unfork.properties.internal.engine.audit.Assertion;
import dev.unfork.properties.internal.engine.audit.Audit;

/** What the messages of one agreement claim. */
record AgreementAuditor(EpochAuditor outer, Audit audit, int epoch, Question question) {
  void check(MvbaMessage message, Iterable<Input.Receive<Message>> heard) {
    PartyId self = audit.sender();
    int view = message.view();
    if (message instanceof MvbaMessage.Propose propose) {
      check(propose);
      audit.names(of("proposal", view, self), about(propose.value()));
      audit.said(of("shown", view, Round.LOCK));
    } else if (message instanceof MvbaMessage.Endorse endorse) {
      checkGrounds(endorse, heard);
      audit.signed(
          self, endorse.signature(), of("endorsement", view, endorse.origin(), endorse.round()));
    } else if (message instanceof MvbaMessage.Lock lock) {
      check(lock.certificate(), Round.LOCK, self);
      audit.said(of("shown", view, Round.FINISH));
    } else if (message instanceof MvbaMessage.Finish finish) {
      check(finish.certificate(), Round.FINISH, self);
    } else if (message instanceof MvbaMessage.Yes yes) {
      check(yes.certificate(), Round.LOCK, leader(view));
      audit.said(of("voted", view));
    } else if (message instanceof MvbaMessage.No no) {
      audit.requireConsistent(
          !audit.hasSaid(of("endorsement", view, leader(view), Round.FINISH)),
          "denies a lock that it has endorsed",
          view);
      audit.signed(self, no.signature(), of("release", view));
      audit.said(of("voted", view));
    } else if (message instanceof MvbaMessage.Decide decide) {
      check(decide.certificate(), Round.FINISH, leader(view));
    }
  }

  private void check(MvbaMessage.Propose propose) {
    MvbaMessage.Justification why = propose.justification();
    check(propose.value());
    for (Certificate lock : why.lock()) {
      audit.require(
          lock.view() >= 1
              && lock.view() < propose.view()
              && about(lock.value()).equals(about(propose.value())),
          "has a proposal with the lock of another value or view",
          propose.view());
      check(lock, Round.LOCK, leader(lock.view()));
    }
    int since = why.lock().map(Certificate::view).getOrElse(0);
    audit.require(
        why.releases().size() == propose.view() - since - 1,
        "has a proposal that does not account for each view since its lock",
        propose.view());
    why.releases()
        .forEachWithIndex(
            (release, index) -> checkQuorum(release, of("release", since + 1 + index)));
  }

  private void check(Value value) {
    outer.check(audit, epoch, question, ((Proposal) value).evidence());
  }

  // An endorsement does not show its value, so each must always come with the same.
  private void check(Certificate certificate, Round round, PartyId origin) {
    Assertion endorsement = of("endorsement", certificate.view(), origin, round);
    audit.require(
        certificate.origin().equals(origin),
        "takes the certificate of another for that of " + origin,
        endorsement);
    if (!audit.hasChecked(certificate, endorsement)) {
      Assertion value = about(certificate.value());
      checkQuorum(certificate.signatures(), endorsement);
      check(certificate.value());
      if (!audit.isFaulty(origin)) {
        audit.names(of("proposal", certificate.view(), origin), value);
      }
      certificate
          .signatures()
          .signers()
          .reject(audit::isFaulty)
          .forEach(
              signer -> audit.names(Assertion.of("what was endorsed", signer, endorsement), value));
      audit.noteChecked(certificate, endorsement);
    }
  }

  private void checkQuorum(Signatures signatures, Assertion assertion) {
    audit.signed(outer.everyone(), signatures, assertion);
    audit.require(
        signatures.signers().size() >= outer.quorum(), "has a certificate of too few", assertion);
  }

  private void checkGrounds(MvbaMessage.Endorse endorse, Iterable<Input.Receive<Message>> heard) {
    int view = endorse.view();
    PartyId origin = endorse.origin();
    Assertion endorsement = of("endorsement", view, origin, endorse.round());
    audit.requireConsistent(
        !audit.hasSaid(endorsement) && !audit.hasSaid(of("voted", view)),
        "endorses twice, or after its vote",
        endorsement);
    boolean grounded =
        audit.isFaulty(origin)
            ? io.vavr.collection.Iterator.ofAll(heard)
                .exists(
                    given ->
                        given.from().equals(origin)
                            && given.message() instanceof Message.Agree agree
                            && agree.epoch() == epoch
                            && agree.question().equals(question)
                            && agree.payload().view() == view
                            && isGround(agree.payload(), endorse))
            : audit.backs(origin, of("shown", view, endorse.round()));
    audit.require(grounded, "endorses what it was shown no valid case for", endorsement);
  }

  private boolean isGround(AgreementMessage given, MvbaMessage.Endorse endorse) {
    if (endorse.round() == Round.LOCK) {
      return given instanceof MvbaMessage.Propose propose
          && audit.passes(
              trial -> new AgreementAuditor(outer, trial, epoch, question).check(propose));
    }
    return given instanceof MvbaMessage.Lock lock
        && audit.passes(
            trial ->
                new AgreementAuditor(outer, trial, epoch, question)
                    .check(lock.certificate(), Round.LOCK, endorse.origin()));
  }

  private PartyId leader(int view) {
    return outer.leader(epoch, question, view);
  }

  private Assertion about(Value value) {
    return outer.about(((Proposal) value).evidence());
  }

  private Assertion of(String kind, Object... parts) {
    return Assertion.of(kind, epoch, question, java.util.Arrays.asList(parts));
  }
}
