package dev.unfork.properties.internal.codec;

import static dev.unfork.properties.internal.codec.Sample.hashed;
import static dev.unfork.properties.internal.codec.Sample.signed;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.Agreement;
import dev.unfork.impl.agreement.internal.MvbaInstance;
import dev.unfork.impl.agreement.internal.MvbaMember;
import dev.unfork.impl.agreement.internal.MvbaMessage;
import dev.unfork.impl.agreement.internal.MvbaMessage.Certificate;
import dev.unfork.impl.agreement.internal.MvbaMessage.Justification;
import dev.unfork.impl.agreement.internal.MvbaMessage.Round;
import dev.unfork.impl.agreement.internal.MvbaRules;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Context;
import dev.unfork.impl.epoch.internal.Proposal;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * Of the atomic broadcast. A message of its agreement is valid if it changes p4, coming from p1.
 */
final class EpochSamples {
  private static final PartyId P1 = new PartyId(1);
  private static final PartyId P4 = new PartyId(4);
  private static final Transaction A = new Transaction("a");

  private final Signers by;
  private final Coin.Deal deal;
  private final MvbaInstance instance;
  private final Proposal value;

  EpochSamples(Signers by) {
    this.by = by;
    this.deal = by.scheme.coin(1, 4, 3);
    Digest name = Context.nameOf(by.chain, by.number, Question.QUEUE);
    this.instance = new MvbaInstance(4, 1, by.chain.verifier(), deal.coin(), name);
    this.value = new Proposal(new Evidence(List.of(state(new Claim.Highest(1), 1))));
  }

  List<Sample> all() {
    Evidence set = new Evidence(List.of(1, 2).map(member -> state(new Claim.Highest(1), member)));
    List<Claim> claims =
        List.of(
            new Claim.Highest(1),
            new Claim.Watermark(1, set),
            new Claim.Binding(1, Option.some(A)),
            new Claim.Queue(List.of(A, new Transaction("b"))));
    return claims
        .flatMap(
            claim ->
                List.of(
                    hashed(claim, Claim::digest),
                    signed(state(claim, 1), it -> it.isAuthentic(by.chain))))
        .append(hashed(set, Evidence::digest))
        .append(hashed(value, Proposal::digest))
        .append(hashed(Question.QUEUE, it -> Context.nameOf(by.chain, by.number, it)))
        .appendAll(agreement());
  }

  private Message.Statement state(Claim claim, int member) {
    return Message.Statement.sign(
        by.chain, by.number, claim, by.key(member, claim.getClass().getName()));
  }

  private List<Sample> agreement() {
    Agreement first =
        new MvbaMember(
                4, 1, by.chain.verifier(), deal.coin(), by.key(4), deal.keyOf(P4), MvbaRules.RIGHT)
            .propose(instance.name(), value, any -> true)
            .next();
    Certificate lock = certify(P1, Round.LOCK);
    Certificate finish = certify(P1, Round.FINISH);
    Signature endorsement =
        by.key(1, "mvba LOCK").sign(instance.endorsement(1, P4, Round.LOCK, value));
    PartyId leader =
        instance.leader(1, List.of(1, 2, 3).toMap(PartyId::new, id -> toss(1, id).share())).get();
    Justification why =
        new Justification(
            Option.some(certify(leader, Round.LOCK)),
            List.of(by.quorum("mvba no", key -> key.sign(instance.release(2)))));
    Predicate<AgreementMessage> inThirdView = takenBy(failView(failView(first)));
    return List.<AgreementMessage>of(
            new MvbaMessage.Endorse(1, P4, Round.LOCK, endorsement),
            new MvbaMessage.Lock(lock),
            new MvbaMessage.Finish(finish),
            toss(1, 1),
            new MvbaMessage.Yes(lock),
            no(1, 1),
            new MvbaMessage.Decide(finish))
        .map(message -> signed(message, takenBy(first)))
        .append(signed(lock, it -> takenBy(first).test(new MvbaMessage.Yes(it))))
        .append(signed(why, it -> inThirdView.test(new MvbaMessage.Propose(3, value, it))))
        .append(signed(new MvbaMessage.Propose(3, value, why), inThirdView::test));
  }

  private static Predicate<AgreementMessage> takenBy(Agreement party) {
    return message -> message.isFor(P4) && !party.receive(P1, message).next().equals(party);
  }

  private Agreement failView(Agreement start) {
    int view = start.view();
    Agreement party = start;
    for (int member : List.of(1, 2)) {
      party = party.receive(new PartyId(member), toss(view, member)).next();
      party = party.receive(new PartyId(member), no(view, member)).next();
    }
    return party;
  }

  private Certificate certify(PartyId origin, Round round) {
    Digest content = instance.endorsement(1, origin, round, value);
    return new Certificate(1, origin, value, by.quorum("mvba " + round, key -> key.sign(content)));
  }

  private MvbaMessage.Toss toss(int view, int member) {
    return new MvbaMessage.Toss(view, deal.keyOf(new PartyId(member)).share(instance.toss(view)));
  }

  private MvbaMessage.No no(int view, int member) {
    return new MvbaMessage.No(view, by.key(member, "mvba no").sign(instance.release(view)));
  }
}
