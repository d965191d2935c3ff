package dev.unfork.impl.agreement.internal;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.MvbaMessage.Certificate;
import dev.unfork.impl.agreement.internal.MvbaMessage.Justification;
import dev.unfork.impl.agreement.internal.MvbaMessage.Round;
import dev.unfork.impl.agreement.internal.Tally.Kind;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.internal.Lists;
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
record Mvba(
    MvbaMember member,
    MvbaInstance instance,
    Predicate<Value> isValid,
    MvbaMessage.Propose own,
    Vector<PartyId> leaders,
    Tally tally,
    Option<Value> decision,
    List<AgreementMessage> sent)
    implements Agreement {

  static Reply start(
      MvbaMember member, MvbaInstance instance, Predicate<Value> isValid, Value proposal) {
    MvbaMessage.Propose first = new MvbaMessage.Propose(1, proposal, Justification.NONE);
    return new Mvba(
            member,
            instance,
            isValid,
            first,
            Vector.empty(),
            Tally.start(instance.toss(1)),
            Option.none(),
            List.empty())
        .send(first)
        .reply();
  }

  @Override
  public int view() {
    return own.view();
  }

  @Override
  public Reply receive(PartyId from, AgreementMessage message) {
    return (message instanceof MvbaMessage known && instance.isMember(from)
            ? handle(from, known)
            : this)
        .reply();
  }

  private Mvba handle(PartyId from, MvbaMessage message) {
    if (decision.isDefined() || isOfOtherClass(message)) {
      return this;
    } else if (message instanceof MvbaMessage.Decide decide) {
      return onDecide(from, decide.certificate());
    } else if (message.view() != view()) {
      return this;
    } else if (message instanceof MvbaMessage.Propose propose) {
      return onPropose(from, propose);
    } else if (message instanceof MvbaMessage.Endorse endorse) {
      return onEndorse(from, endorse);
    } else if (message instanceof MvbaMessage.Lock lock) {
      return onLock(from, lock.certificate());
    } else if (message instanceof MvbaMessage.Finish finish) {
      return onFinish(from, finish.certificate());
    } else if (message instanceof MvbaMessage.Toss toss) {
      return onToss(from, toss.share());
    }
    return tally.hasVoted(from) ? this : onVote(from, message);
  }

  // A certificate vouches for a digest, and a value of another class could claim any.
  private boolean isOfOtherClass(MvbaMessage message) {
    return message instanceof MvbaMessage.Certified certified
        && certified.certificate().value().getClass() != own.value().getClass();
  }

  private Mvba onPropose(PartyId from, MvbaMessage.Propose propose) {
    return isEndorsing()
            && !tally.endorsed().containsKey(from)
            && isJustified(propose)
            && (!member.rules().checksValidity() || isValid.test(propose.value()))
        ? with(tally.withEndorsed(from, Endorsed.of(instance, view(), from, propose.value())))
            .endorse(from, Round.LOCK, propose.value())
        : this;
  }

  private boolean isJustified(MvbaMessage.Propose propose) {
    Justification why = propose.justification();
    int since = why.lock().map(Certificate::view).getOrElse(0);
    boolean locked =
        why.lock()
            .forAll(
                lock ->
                    lock.view() < view()
                        && isOfLeader(lock)
                        && lock.value().digest().equals(propose.value().digest())
                        && certifies(lock, Round.LOCK));
    return locked
        && (!member.rules().needsReleases()
            || why.releases().size() == view() - since - 1
                && areReleases(why.releases(), since + 1));
  }

  private boolean areReleases(List<Signatures> releases, int firstView) {
    int view = firstView;
    for (Signatures release : releases) {
      if (!instance.isQuorumOn(release, instance.release(view++))) {
        return false;
      }
    }
    return true;
  }

  private Mvba onEndorse(PartyId from, MvbaMessage.Endorse endorse) {
    Round round = endorse.round();
    Signatures before = tally.of(round);
    if (before.signers().size() == instance.quorum()
        || before.signers().contains(from)
        || !instance
            .verifier()
            .verifies(from, endorsement(view(), self(), round, own.value()), endorse.signature())) {
      return this;
    }
    Signatures all = before.and(from, endorse.signature());
    Certificate certificate = new Certificate(view(), self(), own.value(), all);
    Mvba counted = with(tally.with(round, all));
    return all.signers().size() < instance.quorum()
        ? counted
        : counted.send(
            round == Round.LOCK
                ? new MvbaMessage.Lock(certificate)
                : new MvbaMessage.Finish(certificate));
  }

  private Mvba onLock(PartyId from, Certificate lock) {
    return isEndorsing()
            && lock.origin().equals(from)
            && !tally.of(Kind.LOCK).containsKey(from)
            && certifies(lock, Round.LOCK)
        ? with(tally.with(Kind.LOCK, from, lock)).endorse(from, Round.FINISH, lock.value())
        : this;
  }

  private Mvba onFinish(PartyId from, Certificate finish) {
    if (!finish.origin().equals(from)
        || tally.of(Kind.FINISH).containsKey(from)
        || !certifies(finish, Round.FINISH)) {
      return this;
    }
    return isOfLeader(finish)
        ? decide(finish)
        : with(tally.with(Kind.FINISH, from, finish)).shareIfDue();
  }

  private Mvba onToss(PartyId from, Coin.Share share) {
    return knowsLeader()
            || tally.shares().containsKey(from)
            || !instance.coin().verifies(from, tally.toss(), share)
        ? this
        : with(tally.withShare(from, share)).shareIfDue().electIfDue();
  }

  // With t + 1 shares about, a correct party has seen its quorum. Joining in lets all learn the
  // coin.
  private Mvba shareIfDue() {
    boolean due =
        tally.of(Kind.FINISH).size() >= instance.quorum()
            || tally.shares().size() > instance.faults();
    return due && !knowsLeader() && !tally.shares().containsKey(self())
        ? send(new MvbaMessage.Toss(view(), member.key().share(tally.toss())))
        : this;
  }

  private Mvba electIfDue() {
    if (knowsLeader() || tally.shares().size() < instance.quorum()) {
      return this;
    }
    return instance.leader(view(), tally.shares()).map(this::elect).getOrElse(this);
  }

  private Mvba elect(PartyId leader) {
    Mvba elected =
        new Mvba(member, instance, isValid, own, leaders.append(leader), tally, decision, sent);
    Option<Certificate> finish =
        tally
            .of(Kind.FINISH)
            .get(leader)
            .orElse(tally.of(Kind.DECIDE).values().find(elected::isOfLeader));
    if (finish.isDefined()) {
      return elected.decide(finish.get());
    }
    return elected.send(
        tally
            .of(Kind.LOCK)
            .get(leader)
            .<MvbaMessage>map(MvbaMessage.Yes::new)
            .getOrElse(
                () -> new MvbaMessage.No(view(), member.signer().sign(instance.release(view())))));
  }

  private Mvba onVote(PartyId from, MvbaMessage vote) {
    if (vote instanceof MvbaMessage.Yes yes && certifies(yes.certificate(), Round.LOCK)) {
      return with(tally.with(Kind.YES, from, yes.certificate())).advanceIfDue();
    }
    return vote instanceof MvbaMessage.No no
            && instance.verifier().verifies(from, instance.release(view()), no.signature())
        ? with(tally.withNo(from, no.signature())).advanceIfDue()
        : this;
  }

  // Any lock of the leader justifies the next view, so it need not wait for a quorum of votes.
  private Mvba advanceIfDue() {
    if (!tally.hasVoted(self())) {
      return this;
    }
    Option<Certificate> lock = tally.of(Kind.YES).values().find(this::isOfLeader);
    if (lock.isDefined()) {
      return enter(lock.get().value(), new Justification(lock, List.empty()));
    }
    Justification why = own.justification();
    return tally.no().signers().size() < instance.quorum()
        ? this
        : enter(
            own.value(),
            new Justification(
                why.lock(),
                why.releases()
                    .append(Signatures.of(tally.no().bySigner().take(instance.quorum())))));
  }

  private Mvba enter(Value value, Justification why) {
    MvbaMessage.Propose next = new MvbaMessage.Propose(view() + 1, value, why);
    return new Mvba(
            member,
            instance,
            isValid,
            next,
            leaders,
            Tally.start(instance.toss(next.view())),
            decision,
            sent)
        .send(next);
  }

  private Mvba onDecide(PartyId from, Certificate finish) {
    boolean open =
        finish.view() == view() && !knowsLeader() && !tally.of(Kind.DECIDE).containsKey(from);
    if (!(open || isOfLeader(finish)) || !certifies(finish, Round.FINISH)) {
      return this;
    }
    return open ? with(tally.with(Kind.DECIDE, from, finish)) : decide(finish);
  }

  private Mvba decide(Certificate finish) {
    return new Mvba(
            member, instance, isValid, own, leaders, tally, Option.some(finish.value()), sent)
        .send(new MvbaMessage.Decide(finish));
  }

  private Mvba endorse(PartyId origin, Round round, Value value) {
    Signature signature = member.signer().sign(endorsement(view(), origin, round, value));
    return send(new MvbaMessage.Endorse(view(), origin, round, signature));
  }

  private boolean certifies(Certificate certificate, Round round) {
    return instance.isQuorumOn(
        certificate.signatures(),
        endorsement(certificate.view(), certificate.origin(), round, certificate.value()));
  }

  /** As {@link MvbaInstance#endorsement}. Most are of a proposal that the party has signed. */
  private Digest endorsement(int view, PartyId origin, Round round, Value value) {
    Option<Endorsed> known = tally.endorsed().get(origin);
    return view == view() && known.isDefined() && known.get().value().equals(value.digest())
        ? known.get().in(round)
        : instance.endorsement(view, origin, round, value);
  }

  private boolean isEndorsing() {
    return !knowsLeader() || member.rules().endorsesAfterVoting();
  }

  private boolean knowsLeader() {
    return leaders.size() == view();
  }

  private boolean isOfLeader(Certificate certificate) {
    return certificate.view() >= 1
        && certificate.view() <= leaders.size()
        && leaders.get(certificate.view() - 1).equals(certificate.origin());
  }

  private PartyId self() {
    return member.signer().id();
  }

  /** A party hears itself at once. */
  private Mvba send(MvbaMessage message) {
    Mvba sending =
        new Mvba(member, instance, isValid, own, leaders, tally, decision, sent.prepend(message));
    return message.isFor(self()) ? sending.handle(self(), message) : sending;
  }

  private Mvba with(Tally changed) {
    return new Mvba(member, instance, isValid, own, leaders, changed, decision, sent);
  }

  private Reply reply() {
    return sent.isEmpty()
        ? new Reply(this, sent)
        : new Reply(
            new Mvba(member, instance, isValid, own, leaders, tally, decision, List.empty()),
            Lists.reverse(sent));
  }
}
