package dev.unfork.properties.internal.protocols.gadget;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Codec;
import io.vavr.collection.List;
import io.vavr.collection.TreeSet;
import java.util.Optional;
import java.util.function.Function;

/** The gadgets' messages as JSON. */
record GadgetCodec(Cluster cluster) implements Codec<Message, Event> {
  sealed interface Form extends Wire.Message {}

  record Witness(int instance, Log log, boolean forged) implements Form {}

  record Genesis(int instance, PartyId by, Log log, boolean forged) implements Form {}

  record Chain(int instance, PartyId origin, Log log, List<PartyId> signers, boolean forged)
      implements Form {}

  record Recover(int instance, java.util.List<Wire.Member> members) implements Form {}

  private record Request(int instance, Transaction transaction) implements Form {}

  private record Confirmed(Log log) implements Wire.Event {}

  private record Bookmarked(Log log) implements Wire.Event {}

  private record Restarted(Log log) implements Wire.Event {}

  private record Delivered(List<Bookmark> bookmarks) implements Wire.Event {}

  private record Bookmark(PartyId origin, Log log) {}

  @Override
  public List<Record> parts(Optional<PartyId> sender, Message message) {
    int instance = message.instance();
    if (message instanceof Message.Witnessed it) {
      return marked(it, forged -> new Witness(instance, it.witness().log(), forged));
    } else if (message instanceof Message.GenesisVote it) {
      return marked(it, forged -> new Genesis(instance, it.signer(), it.genesis(), forged));
    } else if (message instanceof Message.Relay relay) {
      SignatureChain it = relay.chain();
      return marked(
          relay, forged -> new Chain(instance, it.origin(), it.value(), it.signers(), forged));
    } else if (message instanceof Message.Recover order) {
      return List.of(new Recover(instance, Wire.members(order.committee())));
    }
    return ((Message.Inner) message).payload() instanceof Scripted.Request request
        ? List.of(new Request(instance, request.transaction()))
        : List.empty();
  }

  @Override
  public Message decode(JsonNode json) {
    return sign(Wire.read(json, Form.class));
  }

  @Override
  public Optional<Record> report(Event event) {
    if (event instanceof Event.Confirmed confirmed) {
      return Optional.of(new Confirmed(confirmed.ledger()));
    } else if (event instanceof Event.Bookmarked bookmarked) {
      return Optional.of(new Bookmarked(bookmarked.ledger()));
    } else if (event instanceof Event.Delivered it) {
      return Optional.of(
          new Delivered(it.bookmarks().map(b -> new Bookmark(b.validator(), b.ledger()))));
    }
    return event instanceof Event.Restarted restarted
        ? Optional.of(new Restarted(restarted.genesis()))
        : Optional.empty();
  }

  private Message sign(Form form) {
    if (form instanceof Witness it) {
      Signer referee = Wire.key(cluster.keys(), cluster.setup().referee(), it.forged);
      Execution execution = instance(it.instance).from(Log.empty());
      return new Message.Witnessed(
          it.instance, Scripted.Certificate.sign(execution, it.log, TreeSet.empty(), referee));
    } else if (form instanceof Genesis it) {
      return Message.GenesisVote.sign(
          instance(it.instance), it.log, Wire.key(cluster.keys(), it.by, it.forged));
    } else if (form instanceof Chain it) {
      SignatureChain chain = new SignatureChain(it.origin, it.log, List.empty());
      for (PartyId signer : it.signers) {
        chain = chain.signedBy(instance(it.instance), Wire.key(cluster.keys(), signer, it.forged));
      }
      return new Message.Relay(it.instance, chain);
    }
    Recover order = (Recover) form;
    return new Message.Recover(order.instance, Wire.committee(order.members));
  }

  /** Ideal signatures repeat, so a message is authentic if signing it again gives it back. */
  private <F extends Record & Form> List<Record> marked(
      Message message, Function<Boolean, F> form) {
    return List.of(form.apply(!sign(form.apply(false)).equals(message)));
  }

  /** A signature covers the chain and the number of its instance, but not the committee. */
  private Instance instance(int number) {
    Execution first = cluster.gadget().first();
    return new Instance(first.chain(), number, first.committee());
  }
}
