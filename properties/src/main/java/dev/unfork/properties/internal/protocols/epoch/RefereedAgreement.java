package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.Agreement;
import dev.unfork.impl.agreement.internal.MvbaMessage;
import dev.unfork.impl.agreement.internal.Value;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.internal.Proposal;
import io.vavr.control.Option;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * An agreement whose decision comes from outside, for a party that is compared with the
 * specification or with another implementation. No simulated run uses it.
 */
record RefereedAgreement(Predicate<Value> isValid, Option<Value> decision) implements Agreement {
  /** Sent, a proposal. Received, the decision; it is ignored unless it is valid. */
  public record Ruling(Evidence evidence) implements AgreementMessage {
    @Override
    public int view() {
      return 1;
    }
  }

  static Reply start(Digest name, Value proposal, Predicate<Value> isValid) {
    return new Reply(
        new RefereedAgreement(isValid, Option.none()),
        io.vavr.collection.List.of(new Ruling(((Proposal) proposal).evidence())));
  }

  /** What a message proposes in the first view of an agreement of either kind. */
  static Optional<Evidence> proposalIn(Message message) {
    if (!(message instanceof Message.Agree agree) || agree.payload().view() != 1) {
      return Optional.empty();
    } else if (agree.payload() instanceof MvbaMessage.Propose propose
        && propose.value() instanceof Proposal proposal) {
      return Optional.of(proposal.evidence());
    }
    return agree.payload() instanceof Ruling ruling
        ? Optional.of(ruling.evidence)
        : Optional.empty();
  }

  @Override
  public int view() {
    return 1;
  }

  @Override
  public Reply receive(PartyId from, AgreementMessage message) {
    Option<Value> ruled =
        message instanceof Ruling ruling && decision.isEmpty()
            ? Option.<Value>some(new Proposal(ruling.evidence)).filter(isValid)
            : Option.none();
    return new Reply(
        ruled.isEmpty() ? this : new RefereedAgreement(isValid, ruled),
        io.vavr.collection.List.empty());
  }
}
