package dev.unfork.properties.internal.engine.keys;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.crypto.Verifier;
import dev.unfork.impl.inner.Chain;
import java.util.Collection;
import java.util.List;

/** All keys of a run. An adversary gets only {@link #of} its own parties. */
public record Keys(List<Signer> signers, Verifier verifier) {
  /** The key of one party. */
  public Signer signer(PartyId party) {
    return signers.get(party.number() - 1);
  }

  /** The keys of some parties. */
  public List<Signer> of(Collection<PartyId> parties) {
    return parties.stream().sorted().map(this::signer).toList();
  }

  /** The chain of a simulated run, which admits every transaction. */
  public Chain chain(Resilience resilience) {
    return new Chain("unfork-simulation", resilience, verifier, transaction -> true);
  }
}
