package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.synchotstuff.internal.SignedCommit;
import dev.unfork.impl.synchotstuff.internal.ViewMessage;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.harness.GivenProtocol;
import dev.unfork.properties.internal.engine.harness.StoryRecorder;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Puts a gadget run into words, as it goes. */
final class GadgetStory extends StoryRecorder<Fact, Message, Event> {
  private final Setup setup;
  private final boolean given;
  private final Set<Message> told = new HashSet<>();

  private int instance = 1;

  GadgetStory(Setup setup, boolean given) {
    this.setup = setup;
    this.given = given;
  }

  @Override
  public List<String> setting() {
    String inner =
        switch (setup.inner()) {
          case SCRIPTED -> "a scripted inner protocol";
          case HOTSTUFF -> "Sync HotStuff";
          case TENDERMINT -> "Tendermint";
        };
    Committee committee = setup.committee();
    String stakes =
        setup.stakes().isEmpty()
            ? ""
            : setup.validators().stream()
                .map(v -> Long.toString(committee.stakeOf(v)))
                .collect(Collectors.joining(" ", ", with stakes ", ""));
    return List.of(
        Text.format(
            "The %s gadget over %s, Δ = %s.",
            setup.gadget().name().toLowerCase(Locale.ROOT),
            given ? GivenProtocol.NAME : inner,
            setup.delta()),
        Text.format(
            "Validators: %s%s. Clients: %s.",
            Names.of(setup.validators()), stakes, Names.of(setup.clients())));
  }

  @Override
  public void joined(long time, PartyId party) {
    add(time, party, "wakes");
  }

  @Override
  public void left(long time, PartyId party) {
    add(time, party, setup.clients().contains(party) ? "goes to sleep" : "is killed");
  }

  @Override
  public void announced(long time, Message message) {
    instance = message.instance();
  }

  @Override
  public void injected(long time, PartyId party, Message message) {
    add(time, party, describe(message));
  }

  private String describe(Message message) {
    String age = message.instance() == instance ? "" : " of instance " + message.instance();
    if (message instanceof Message.Witnessed witnessed) {
      return "is shown a witness" + age + " for " + witnessed.witness().log();
    } else if (message instanceof Message.GenesisVote vote) {
      return Text.format(
          "is sent a vote%s by %s for the genesis %s", age, vote.signer(), vote.genesis());
    } else if (message instanceof Message.Relay relay) {
      SignatureChain chain = relay.chain();
      return Text.format(
          "is sent %s as the bookmark of %s, signed by %s",
          chain.value(), chain.origin(), Names.of(chain.signers()));
    } else if (message instanceof Message.Inner inner
        && inner.payload() instanceof ViewMessage.Vote vote) {
      return "is proposed "
          + vote.proposal().log()
          + " by the faulty leader of view "
          + vote.view();
    }
    return message instanceof Message.Recover
        ? "is sent a false order to recover"
        : "is sent a forged inner message";
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    if (message instanceof Message.Inner inner
        && inner.payload() instanceof ViewMessage.Equivocation proof) {
      add(
          time,
          party,
          "quits view %s, whose leader proposed two conflicting ledgers",
          proof.view());
    } else if (message instanceof Message.Inner inner
        && inner.payload() instanceof SignedCommit seal
        && seal.signatures().signers().size() == 1
        && told.add(message)) {
      add(time, party, "commits " + seal.log() + " in Sync HotStuff");
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.Saw saw) {
      add(time, party, "sees " + saw.ledger());
    } else if (event instanceof Event.Froze froze) {
      add(time, party, "freezes: nothing past " + froze.limit() + " can pass any more");
    } else if (event instanceof Event.Confirmed confirmed) {
      add(time, party, "confirms " + confirmed.ledger());
    } else if (event instanceof Event.Bookmarked bookmarked) {
      add(time, party, "bookmarks " + bookmarked.ledger());
    } else if (event instanceof Event.Delivered delivered) {
      String bookmarks = BroadcastMonitor.describe(delivered.bookmarks().toJavaList(), Names::of);
      add(time, party, "delivers " + bookmarks);
    } else if (event instanceof Event.Restarted restarted) {
      add(time, party, "restarts from " + restarted.genesis());
    } else if (event instanceof Event.Contested contested) {
      Log genesis = contested.genesis();
      add(time, party, "refuses the genesis %s, since a majority also voted for another", genesis);
    }
  }
}
