package dev.unfork.properties.internal.protocols.epoch;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.Agreement;
import dev.unfork.impl.agreement.internal.MvbaInstance;
import dev.unfork.impl.agreement.internal.MvbaMember;
import dev.unfork.impl.agreement.internal.MvbaMessage;
import dev.unfork.impl.agreement.internal.MvbaRules;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.plan.Parties;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.List;
import java.util.Optional;

/** The parties of one agreement as module Mvba sees them. A step delivers one message. */
final class MvbaBinding extends Binding<Optional<Agreement>> implements MvbaRun.Listener {
  /** In the order of the operator Action. */
  private static final List<java.util.Map.Entry<Class<?>, String>> ACTIONS =
      List.of(
          java.util.Map.entry(MvbaMessage.Decide.class, "Decide"),
          java.util.Map.entry(MvbaMessage.Propose.class, "Advance"),
          java.util.Map.entry(MvbaMessage.Yes.class, "Vote"),
          java.util.Map.entry(MvbaMessage.No.class, "Vote"),
          java.util.Map.entry(MvbaMessage.Toss.class, "Share"),
          java.util.Map.entry(MvbaMessage.Finish.class, "Finish"),
          java.util.Map.entry(MvbaMessage.Lock.class, "Lock"),
          java.util.Map.entry(MvbaMessage.Endorse.class, "Endorse"));

  /** A coin that needs the same shares as the one that was dealt, and falls as TLC has chosen. */
  private static final class ChosenCoin implements Coin {
    private final Coin dealt;
    private Map<Digest, PartyId> leaders = HashMap.empty();

    ChosenCoin(Coin dealt) {
      this.dealt = dealt;
    }

    @Override
    public int threshold() {
      return dealt.threshold();
    }

    @Override
    public boolean verifies(PartyId holder, Digest name, Share share) {
      return dealt.verifies(holder, name, share);
    }

    @Override
    public Option<Digest> toss(Digest name, Map<PartyId, Share> shares) {
      return dealt
          .toss(name, shares)
          .flatMap(outcome -> leaders.get(name))
          .map(leader -> new Digest(leader.number() - 1, 0, 0, 0));
    }
  }

  private final MvbaInstance instance;
  private final Keys keys;
  private final Coin.Deal deal;
  private final MvbaRules rules;
  private final MvbaTerms terms;
  private final ChosenCoin coin;
  private int views;

  MvbaBinding(MvbaInstance instance, Keys keys, Coin.Deal deal, MvbaRules rules) {
    this.instance = instance;
    this.keys = keys;
    this.deal = deal;
    this.rules = rules;
    this.terms = new MvbaTerms(instance, keys, deal);
    this.coin = new ChosenCoin(deal.coin());
  }

  @Override
  protected Optional<Agreement> start(PartyId party) {
    return Optional.empty();
  }

  @Override
  protected void environment(List<TlaValue> steps) {
    PartyId leader = Terms.party(steps.get(0).getAll("messages").get(0));
    coin.leaders = coin.leaders.put(instance.toss(++views), leader);
  }

  @Override
  protected List<TlaValue> take(List<TlaValue> steps) {
    TlaValue step = steps.get(0);
    PartyId party = Terms.by(step);
    Optional<Agreement> before = party(party);
    List<TlaValue> read = step.getAll(before.isEmpty() ? "sent" : "messages");
    if (read.isEmpty()) {
      return List.of();
    }
    TlaValue term = read.get(0);
    if (before.isEmpty()) {
      Agreement.Reply reply =
          member(party).propose(instance.name(), MvbaTerms.value(term), MvbaRun.Word::isValid);
      parties.put(party, Optional.of(reply.next()));
      return List.of(step("Propose", party, List.of(), true, reply));
    }
    Agreement.Reply reply =
        before.get().receive(Terms.party(term.get("from")), terms.message(term));
    parties.put(party, Optional.of(reply.next()));
    return List.of(delivery(party, term, before.get(), reply));
  }

  @Override
  public void proposed(PartyId party, Agreement.Reply reply) {
    record(step("Propose", party, List.of(), true, reply), reply);
  }

  @Override
  public void received(
      PartyId party,
      PartyId from,
      AgreementMessage message,
      Agreement before,
      Agreement.Reply reply) {
    record(delivery(party, terms.of(from, message), before, reply), reply);
  }

  /** The specification has a view's coin fall as soon as a party is in that view. */
  private void record(TlaValue step, Agreement.Reply reply) {
    recorded.add(step);
    if (reply.next().view() > views) {
      Digest toss = instance.toss(++views);
      Map<PartyId, Coin.Share> shares =
          io.vavr.collection.List.ofAll(Parties.upTo(instance.quorum()))
              .toMap(party -> party, party -> deal.keyOf(party).share(toss));
      PartyId leader = instance.leader(views, shares).get();
      recorded.add(Steps.of("ChooseLeader", 0, List.of(Terms.of(leader)), List.of()));
    }
  }

  private MvbaMember member(PartyId party) {
    return new MvbaMember(
        instance.parties(),
        instance.faults(),
        keys.verifier(),
        coin,
        keys.signer(party),
        deal.keyOf(party),
        rules);
  }

  // A party that ignores a message returns itself.
  private TlaValue delivery(
      PartyId party, TlaValue message, Agreement before, Agreement.Reply reply) {
    String action =
        ACTIONS.stream()
            .filter(entry -> reply.sent().exists(entry.getKey()::isInstance))
            .map(java.util.Map.Entry::getValue)
            .findFirst()
            .orElse("Hear");
    return step(action, party, List.of(message), reply.next() != before, reply);
  }

  private TlaValue step(
      String action, PartyId party, List<TlaValue> read, boolean changes, Agreement.Reply reply) {
    List<TlaValue> sent = reply.sent().toJavaStream().map(one -> terms.of(party, one)).toList();
    return Steps.of(action, party.number(), read, sent)
        .with("changes", changes)
        .with(
            "state",
            struct("decision", TlaValue.set(reply.next().decision(), MvbaTerms::of))
                .with("view", reply.next().view()));
  }
}
