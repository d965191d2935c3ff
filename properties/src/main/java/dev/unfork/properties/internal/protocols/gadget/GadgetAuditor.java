package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Instance;
import dev.unfork.properties.internal.engine.audit.Assertion;
import dev.unfork.properties.internal.engine.audit.Audit;
import dev.unfork.properties.internal.engine.audit.Auditor;
import dev.unfork.properties.internal.protocols.inner.InnerAuditor;
import dev.unfork.properties.internal.protocols.inner.InnerScope;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What the gadgets' messages claim. */
final class GadgetAuditor implements Auditor<Message, Event> {
  private record Place(PartyId party, int instance) {}

  private final Execution first;
  private final Map<Integer, Instance> instances = new HashMap<>();
  private final Map<Place, Log> geneses = new HashMap<>();

  GadgetAuditor(Execution first) {
    this.first = first;
    instances.put(1, first.instance());
  }

  @Override
  public void see(PartyId party, Event event) {
    if (event instanceof Event.RecoveryBegan began) {
      instances.putIfAbsent(
          began.instance(), new Instance(first.chain(), began.instance(), began.committee()));
    } else if (event instanceof Event.Restarted restarted) {
      geneses.put(new Place(party, restarted.instance()), restarted.genesis());
    }
  }

  @Override
  public void checkMessage(Audit audit, Message message, Iterable<Input.Receive<Message>> heard) {
    Instance instance = instance(audit, message.instance());
    Optional<Log> genesis =
        instance.number() == 1
            ? Optional.of(first.genesis())
            : Optional.ofNullable(geneses.get(new Place(audit.sender(), instance.number())));
    InnerScope scope =
        new InnerScope(
            Assertion.of("instance", instance.number()),
            instance,
            genesis,
            InnerScope.payloads(
                heard,
                given ->
                    given instanceof Message.Inner other && other.instance() == message.instance()
                        ? Option.some(other.payload())
                        : Option.none()));
    if (message instanceof Message.Inner inner) {
      InnerAuditor.check(audit, scope, inner.payload());
    } else if (message instanceof Message.Witnessed witnessed) {
      InnerAuditor.check(audit, scope, witnessed.witness());
    } else if (message instanceof Message.Relay relay) {
      check(audit, instance, relay.chain());
    } else if (message instanceof Message.GenesisVote vote) {
      audit.signed(
          instance.committee(),
          vote.signer(),
          vote.signature(),
          vote(vote.instance(), vote.genesis()));
    }
  }

  @Override
  public void checkEvent(Audit audit, Event event) {
    if (event instanceof Event.Restarted restarted) {
      Committee members = instance(audit, restarted.instance()).committee();
      long stake = audit.backing(members, vote(restarted.instance(), restarted.genesis()));
      audit.require(
          members.contains(audit.sender()) || stake > members.totalStake() - stake,
          "restarts from a genesis that no majority voted for",
          restarted.genesis());
    } else if (event instanceof Event.RecoveryBegan began) {
      instance(audit, began.instance());
    }
  }

  private static void check(Audit audit, Instance instance, SignatureChain chain) {
    io.vavr.collection.List<PartyId> signers = chain.links().map(SignatureChain.Link::signer);
    audit.require(
        signers.headOption().contains(chain.origin())
            && signers.distinct().size() == signers.size(),
        "passes on a chain that its origin did not start, or with a signer twice",
        signers);
    chain
        .links()
        .forEachWithIndex(
            (link, index) ->
                audit.signed(
                    instance.committee(),
                    link.signer(),
                    link.signature(),
                    Assertion.of(
                        "bookmark", instance.number(), chain.value(), signers.take(index + 1))));
  }

  private Instance instance(Audit audit, int number) {
    audit.require(instances.containsKey(number), "is in an instance that nobody announced", number);
    return instances.getOrDefault(number, first.instance());
  }

  private static Assertion vote(int instance, Log genesis) {
    return Assertion.of("genesis", instance, genesis);
  }
}
