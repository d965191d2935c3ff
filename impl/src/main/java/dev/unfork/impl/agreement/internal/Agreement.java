package dev.unfork.impl.agreement.internal;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;

/** One party in one agreement, which satisfies Definition 2 of Kursawe and Shoup. */
public interface Agreement {
  /** The party's next state, and what it sends to others. */
  record Reply(Agreement next, List<AgreementMessage> sent) {}

  /** One party's way into any number of agreements. */
  interface Member {
    /**
     * Starts one.
     *
     * @param name tells it from all others with the same keys
     * @param isValid the external validity predicate, which the proposal passes
     */
    Reply propose(Digest name, Value proposal, Predicate<Value> isValid);
  }

  /** Messages of later views are ignored, so the caller must hold them back until then. */
  int view();

  /** Takes in a message from an authenticated channel. */
  Reply receive(PartyId from, AgreementMessage message);

  /** Once there is one, the party has sent all that the others need of it. */
  Option<Value> decision();
}
