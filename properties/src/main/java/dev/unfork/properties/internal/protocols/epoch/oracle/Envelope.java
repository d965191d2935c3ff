package dev.unfork.properties.internal.protocols.epoch.oracle;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.properties.internal.protocols.epoch.cluster.RefereedAgreement;

/**
 * A message with its sender, since here it is the channel and no signature that says who that is.
 *
 * @param isRuling whether it is the decision of an agreement, which comes from no party
 */
record Envelope(PartyId by, Message message, boolean isRuling) {
  private static final PartyId NOBODY = new PartyId(1);

  static Envelope ruling(int epoch, Question question, Evidence evidence) {
    return new Envelope(
        NOBODY, new Message.Agree(epoch, question, new RefereedAgreement.Ruling(evidence)), true);
  }

  static Envelope ofEnvironment(Message message) {
    return new Envelope(NOBODY, message, false);
  }
}
