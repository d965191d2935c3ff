package dev.unfork.properties.internal.protocols.gadget;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.dolevstrong.internal.DolevStrong;
import dev.unfork.impl.gadget.internal.Rules;
import dev.unfork.impl.inner.Instance;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Keys;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import java.util.List;
import java.util.Map;

/** The members' Dolev-Strong, seen as the specification would see it. */
final class BroadcastBinding extends Binding<DolevStrong> {
  private final Keys keys;
  private final Instance instance;
  private final List<PartyId> origins;

  /** The cast has each member's input, and the origins whose broadcasts are shown. */
  BroadcastBinding(Keys keys, Committee committee, int delta, Rules rules, TlaValue cast) {
    this.keys = keys;
    this.instance = new Instance(keys.chain(Resilience.THIRDS), 2, committee);
    this.origins = Terms.parties(cast.get("origins"));
    for (PartyId party : committee.members()) {
      Log input = Terms.log(cast.getAll("input").get(party.number() - 1));
      parties.put(
          party,
          DolevStrong.begin(instance, keys.signer(party), delta, rules.broadcast(), input).next());
    }
  }

  @Override
  protected DolevStrong start(PartyId party) {
    throw new IllegalArgumentException(party + " is no member");
  }

  @Override
  protected List<TlaValue> take(List<TlaValue> steps) {
    PartyId party = Terms.by(steps.get(0));
    List<TlaValue> chains = steps.get(0).getAll("messages");
    return List.of(chains.isEmpty() ? endTurn(party) : extract(party, toJava(chains.get(0))));
  }

  /** Writes down a round, in which the correct members are given these chains. */
  void round(Iterable<PartyId> correct, Map<PartyId, List<SignatureChain>> arrivals) {
    for (PartyId party : correct) {
      arrivals.getOrDefault(party, List.of()).forEach(chain -> recorded.add(extract(party, chain)));
      recorded.add(endTurn(party));
    }
    recorded.add(Steps.of("Tick", 0, List.of(), List.of()));
  }

  private TlaValue extract(PartyId party, SignatureChain chain) {
    DolevStrong.Progress progress = party(party).extract(chain);
    Iterable<TlaValue> sent = progress.relay().map(BroadcastBinding::toSpec);
    return step("Extract", progress.next(), List.of(toSpec(chain)), sent);
  }

  private TlaValue endTurn(PartyId party) {
    DolevStrong member = party(party);
    return step(member.isOver() ? "Deliver" : "Wait", member.tick(), List.of(), List.of());
  }

  private TlaValue step(
      String action, DolevStrong next, List<TlaValue> read, Iterable<TlaValue> sent) {
    parties.put(next.self().id(), next);
    TlaValue extracted =
        pairs(
            next.extracted().toList().flatMap(all -> all._2().map(log -> Tuple.of(all._1(), log))));
    return Steps.of(action, next.self().id().number(), read, sent)
        .with("state", struct("extracted", extracted).with("deliverable", pairs(next.deliver())));
  }

  private TlaValue pairs(Seq<Tuple2<PartyId, Log>> values) {
    return TlaValue.set(
        values.filter(pair -> origins.contains(pair._1())),
        pair -> pair.apply(BroadcastBinding::pair));
  }

  private static TlaValue.Struct pair(PartyId origin, Log value) {
    return struct("origin", Terms.of(origin)).with("value", Terms.of(value));
  }

  private static TlaValue toSpec(SignatureChain chain) {
    return pair(chain.origin(), chain.value())
        .with("signers", TlaValue.sequence(chain.signers(), Terms::of));
  }

  private SignatureChain toJava(TlaValue chain) {
    PartyId origin = Terms.party(chain.get("origin"));
    SignatureChain signed =
        new SignatureChain(origin, Terms.log(chain.get("value")), io.vavr.collection.List.empty());
    for (PartyId signer : Terms.parties(chain.get("signers"))) {
      signed = signed.signedBy(instance, keys.signer(signer));
    }
    return signed;
  }
}
