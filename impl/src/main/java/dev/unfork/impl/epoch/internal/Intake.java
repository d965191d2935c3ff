package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.internal.Lists;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Decides what goes into the mailbox. A message that is stale, malformed, or more than a correct
 * sender would send under its key, changes nothing.
 */
public final class Intake {
  /**
   * An early message is deferred once this many of its sender's are held. No bound could be enough,
   * since a party may be any distance behind.
   */
  public static final int QUOTA = 100_000;

  private Intake() {}

  /** Takes in a message, and applies no rule. */
  public static Replica accept(Replica party, PartyId from, Message.OfEpoch message) {
    if (from.number() > party.parameters().parties()
        || !message.isFor(party.context().self())
        || isStale(party, message)) {
      return party;
    }
    if (message instanceof Message.Agree agree && !isEarly(party, agree)) {
      return Agreements.handle(party, from, agree.payload());
    }
    Mailbox.Key key = Mailbox.keyOf(message);
    List<Mailbox.Received> before =
        Lists.filter(party.mailbox().on(key), received -> received.from().equals(from));
    Mailbox.Received received = new Mailbox.Received(from, message);
    if (before.size() >= capacity(party, message)
        || before.contains(received)
        || !isWellFormed(party, from, message)) {
      return party;
    }
    return party.mailbox().held().getOrElse(from, 0) >= QUOTA && isEarly(party, message)
        ? party.report(new Event.Deferred(from, message))
        : party.with(party.mailbox().with(key, received));
  }

  private static int capacity(Replica party, Message.OfEpoch message) {
    if (message instanceof Message.Initiate) {
      return party.parameters().buffer();
    }
    return message instanceof Message.Agree ? AgreementMessage.MOST_IN_A_VIEW : 1;
  }

  private static boolean isWellFormed(Replica party, PartyId from, Message.OfEpoch message) {
    Validity validity = new Validity(party.context(), message.epoch());
    PartyId leader = party.parameters().leader(message.epoch());
    if (message instanceof Message.Bind bind) {
      return (bind.level() == 0 ? from.equals(leader) : bind.level() == 1 || bind.level() == 2)
          && bind.slot() >= 0
          && validity.fits(List.of(bind.request()));
    } else if (message instanceof Message.Initiate initiate) {
      return leader.equals(party.context().self())
          && initiate.leader().equals(leader)
          && validity.fits(List.of(initiate.request()));
    } else if (message instanceof Message.Statement statement) {
      return statement.signer().equals(from) && validity.admits(statement);
    }
    return !(message instanceof Message.Help help) || validity.fits(help.requests());
  }

  private static boolean isStale(Replica party, Message.OfEpoch message) {
    Epoch epoch = party.epoch();
    if (message.epoch() != epoch.number()) {
      return message.epoch() < epoch.number();
    } else if (message instanceof Message.Bind bind) {
      return bind.slot() < epoch.committed() || !party.isOptimistic() && bind.level() < 2;
    } else if (message instanceof Message.Initiate initiate) {
      return !party.isOptimistic() || !Optimistic.isUnscheduled(party, initiate.request());
    }
    return message instanceof Message.Agree agree
        && !party.isOptimistic()
        && isPast(party.phase().question(), agree.question());
  }

  private static boolean isPast(Option<Question> current, Question question) {
    return current.isEmpty() || question.isBefore(current.get());
  }

  /** Whether no rule would read it yet. Those that are not early are few, and never deferred. */
  private static boolean isEarly(Replica party, Message.OfEpoch message) {
    if (message.epoch() > party.epoch().number()) {
      return true;
    } else if (message instanceof Message.Bind bind) {
      return bind.slot() - party.epoch().committed() >= party.parameters().window();
    } else if (message instanceof Message.Agree agree) {
      return !(party.phase() instanceof Phase.Agreeing agreeing
          && agreeing.on().equals(agree.question())
          && agree.payload().view() <= agreeing.agreement().view());
    }
    return message instanceof Message.Statement statement
        && statement.claim() instanceof Claim.Binding binding
        && !party.phase().question().contains(binding.question());
  }
}
