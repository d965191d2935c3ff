package dev.unfork.impl.agreement.internal;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import io.vavr.collection.List;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * Validated agreement after Guo, Lu, Lu, Tang, Xu and Zhang, "Speeding Dumbo", with one round of
 * votes. In each view every party has its proposal signed in two rounds. Once a quorum has
 * finished, the coin names a leader, and whoever holds that one's finish decides. The others vote
 * on whether they hold its lock, and go on with its value or with a quorum that had none.
 *
 * <p>A finish means that t + 1 correct parties had the lock before they voted. So no quorum votes
 * No, and no other value can ever be justified again. The coin is secret until a correct party
 * holds n − t finishes, so each view decides with probability 2/3 or more.
 *
 * @param own its proposal in the current view
 * @param leaders those of all views whose coin it knows
 * @param sent in the course of one reply
 */
record Election(
    Seat seat,
    Forum forum,
    Predicate<Value> isValid,
    Speech.Propose own,
    Vector<PartyId> leaders,
    Tally tally,
    Option<Value> decision,
    List<AgreementMessage> sent)
    implements Agreement {

  static Reply start(Seat seat, Forum forum, Predicate<Value> isValid, Value proposal) {
    Speech.Propose first = new Speech.Propose(1, proposal, Speech.Justification.NONE);
    return new Election(
            seat, forum, isValid, first, Vector.empty(), Tally.EMPTY, Option.none(), List.empty())
        .send(first)
        .reply();
  }

  @Override
  public int view() {
    return own.view();
  }

  @Override
  public Reply receive(PartyId from, AgreementMessage message) {
    return (message instanceof Speech speech && forum.isMember(from) ? hear(from, speech) : this)
        .reply();
  }

  private Election hear(PartyId from, Speech speech) {
    if (decision.isDefined() || isOfOtherClass(speech)) {
      return this;
    } else if (speech instanceof Speech.Decide decide) {
      return onDecide(from, decide.certificate());
    } else if (speech.view() != view()) {
      return this;
    } else if (speech instanceof Speech.Propose propose) {
      return onPropose(from, propose);
    } else if (speech instanceof Speech.Endorse endorse) {
      return onEndorse(from, endorse);
    } else if (speech instanceof Speech.Lock lock) {
      return onLock(from, lock.certificate());
    } else if (speech instanceof Speech.Finish finish) {
      return onFinish(from, finish.certificate());
    } else if (speech instanceof Speech.Toss toss) {
      return onToss(from, toss.share());
    }
    return tally.hasVoted(from) ? this : onVote(from, speech);
  }

  // A certificate vouches for a digest, and a value of another class could claim any.
  private boolean isOfOtherClass(Speech speech) {
    return speech instanceof Speech.Certified certified
        && certified.certificate().value().getClass() != own.value().getClass();
  }

  private Election onPropose(PartyId from, Speech.Propose propose) {
    return isEndorsing()
            && !tally.endorsed().contains(from)
            && isJustified(propose)
            && isValid.test(propose.value())
        ? with(tally.withEndorsed(from)).endorse(from, Speech.Round.LOCK, propose.value())
        : this;
  }

  private boolean isJustified(Speech.Propose propose) {
    Speech.Justification why = propose.justification();
    int since = why.lock().map(Speech.Certificate::view).getOrElse(0);
    boolean locked =
        why.lock()
            .forAll(
                lock ->
                    lock.view() < view()
                        && isOfLeader(lock)
                        && lock.value().digest().equals(propose.value().digest())
                        && forum.certifies(lock, Speech.Round.LOCK));
    return locked
        && (!seat.rules().needsReleases()
            || why.releases().size() == view() - since - 1
                && why.releases()
                    .zipWithIndex()
                    .forAll(no -> forum.isQuorumOn(no._1(), forum.release(since + 1 + no._2()))));
  }

  private Election onEndorse(PartyId from, Speech.Endorse endorse) {
    Speech.Round round = endorse.round();
    Signatures before = tally.of(round);
    if (before.signers().size() == forum.quorum()
        || before.signers().contains(from)
        || !forum
            .verifier()
            .verifies(
                from, forum.endorsement(view(), self(), round, own.value()), endorse.signature())) {
      return this;
    }
    Signatures all = before.and(Signatures.of(from, endorse.signature()));
    Speech.Certificate certificate = new Speech.Certificate(view(), self(), own.value(), all);
    Election counted = with(tally.with(round, all));
    return all.signers().size() < forum.quorum()
        ? counted
        : counted.send(
            round == Speech.Round.LOCK
                ? new Speech.Lock(certificate)
                : new Speech.Finish(certificate));
  }

  private Election onLock(PartyId from, Speech.Certificate lock) {
    return isEndorsing()
            && lock.origin().equals(from)
            && !tally.locks().containsKey(from)
            && forum.certifies(lock, Speech.Round.LOCK)
        ? with(tally.withLock(lock)).endorse(from, Speech.Round.FINISH, lock.value())
        : this;
  }

  private Election onFinish(PartyId from, Speech.Certificate finish) {
    if (!finish.origin().equals(from)
        || tally.finishes().containsKey(from)
        || !forum.certifies(finish, Speech.Round.FINISH)) {
      return this;
    }
    return isOfLeader(finish) ? decide(finish) : with(tally.withFinish(finish)).shareIfDue();
  }

  private Election onToss(PartyId from, Coin.Share share) {
    return knowsLeader()
            || tally.shares().containsKey(from)
            || !forum.coin().verifies(from, forum.toss(view()), share)
        ? this
        : with(tally.withShare(from, share)).shareIfDue().electIfDue();
  }

  // With t + 1 shares about, a correct party has seen its quorum. Joining in lets all learn the
  // coin.
  private Election shareIfDue() {
    boolean due =
        tally.finishes().size() >= forum.quorum() || tally.shares().size() > forum.faults();
    return due && !knowsLeader() && !tally.shares().containsKey(self())
        ? send(new Speech.Toss(view(), seat.key().share(forum.toss(view()))))
        : this;
  }

  private Election electIfDue() {
    if (knowsLeader() || tally.shares().size() < forum.quorum()) {
      return this;
    }
    return forum.leader(view(), tally.shares()).map(this::elect).getOrElse(this);
  }

  private Election elect(PartyId leader) {
    Election elected =
        new Election(seat, forum, isValid, own, leaders.append(leader), tally, decision, sent);
    Option<Speech.Certificate> finish =
        tally.finishes().get(leader).orElse(tally.decides().values().find(elected::isOfLeader));
    if (finish.isDefined()) {
      return elected.decide(finish.get());
    }
    return elected.send(
        tally
            .locks()
            .get(leader)
            .<Speech>map(Speech.Yes::new)
            .getOrElse(() -> new Speech.No(view(), seat.signer().sign(forum.release(view())))));
  }

  private Election onVote(PartyId from, Speech vote) {
    if (vote instanceof Speech.Yes yes && forum.certifies(yes.certificate(), Speech.Round.LOCK)) {
      return with(tally.withYes(from, yes.certificate())).advanceIfDue();
    }
    return vote instanceof Speech.No no
            && forum.verifier().verifies(from, forum.release(view()), no.signature())
        ? with(tally.withNo(from, no.signature())).advanceIfDue()
        : this;
  }

  // Any lock of the leader justifies the next view, so it need not wait for a quorum of votes.
  private Election advanceIfDue() {
    if (!tally.hasVoted(self())) {
      return this;
    }
    Option<Speech.Certificate> lock = tally.yes().values().find(this::isOfLeader);
    if (lock.isDefined()) {
      return enter(lock.get().value(), new Speech.Justification(lock, List.empty()));
    }
    Speech.Justification why = own.justification();
    return tally.no().signers().size() < forum.quorum()
        ? this
        : enter(
            own.value(),
            new Speech.Justification(
                why.lock(),
                why.releases().append(Signatures.of(tally.no().bySigner().take(forum.quorum())))));
  }

  private Election enter(Value value, Speech.Justification why) {
    Speech.Propose next = new Speech.Propose(view() + 1, value, why);
    return new Election(seat, forum, isValid, next, leaders, Tally.EMPTY, decision, sent)
        .send(next);
  }

  private Election onDecide(PartyId from, Speech.Certificate finish) {
    boolean open = finish.view() == view() && !knowsLeader() && !tally.decides().containsKey(from);
    if (!(open || isOfLeader(finish)) || !forum.certifies(finish, Speech.Round.FINISH)) {
      return this;
    }
    return open ? with(tally.withDecide(from, finish)) : decide(finish);
  }

  private Election decide(Speech.Certificate finish) {
    return new Election(
            seat, forum, isValid, own, leaders, tally, Option.some(finish.value()), sent)
        .send(new Speech.Decide(finish));
  }

  private Election endorse(PartyId origin, Speech.Round round, Value value) {
    Signature signature = seat.signer().sign(forum.endorsement(view(), origin, round, value));
    return send(new Speech.Endorse(view(), origin, round, signature));
  }

  private boolean isEndorsing() {
    return !knowsLeader() || seat.rules().endorsesAfterVoting();
  }

  private boolean knowsLeader() {
    return leaders.size() == view();
  }

  private boolean isOfLeader(Speech.Certificate certificate) {
    return certificate.view() >= 1
        && certificate.view() <= leaders.size()
        && leaders.get(certificate.view() - 1).equals(certificate.origin());
  }

  private PartyId self() {
    return seat.signer().id();
  }

  /** A party hears itself at once. */
  private Election send(Speech speech) {
    Election sending =
        new Election(seat, forum, isValid, own, leaders, tally, decision, sent.prepend(speech));
    return speech.isFor(self()) ? sending.hear(self(), speech) : sending;
  }

  private Election with(Tally changed) {
    return new Election(seat, forum, isValid, own, leaders, changed, decision, sent);
  }

  private Reply reply() {
    return sent.isEmpty()
        ? new Reply(this, sent)
        : new Reply(
            new Election(seat, forum, isValid, own, leaders, tally, decision, List.empty()),
            sent.reverse());
  }
}
