package dev.unfork.impl.scripted;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.impl.scripted.internal.ScriptedReplica;
import io.vavr.collection.List;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeSet;

/**
 * A protocol in which a referee outside the committee says what is final. The referee must keep the
 * promises of whichever interface is used. For {@link AccountableProtocol}, the backers that two
 * conflicting certificates share are all faulty, and hold at least ρ_C of the stake.
 */
public record Scripted(PartyId referee) implements AccountableProtocol, CertifiableProtocol {
  /** A replica asks the referee to have a transaction finalized. */
  public record Request(Transaction transaction) implements InnerMessage {}

  /** The referee's word that a log is final, and who answers for that. */
  public record Certificate(Log log, SortedSet<PartyId> backers, Signature signature)
      implements Witness {
    /** Issues a certificate with the referee's key. */
    public static Certificate sign(
        Execution execution, Log log, SortedSet<PartyId> backers, Signer referee) {
      return new Certificate(log, backers, referee.sign(signable(execution, log, backers)));
    }

    private static Digest signable(Execution execution, Log log, SortedSet<PartyId> backers) {
      Digest statement = Encoding.of("certificate").add(log.digest()).addParties(backers).digest();
      return execution.chain().signable("scripted", execution.number(), statement);
    }

    boolean isValidIn(Execution execution, PartyId referee) {
      return execution.genesis().isPrefixOf(log)
          && backers.forAll(execution.committee()::contains)
          && execution
              .chain()
              .verifier()
              .verifies(referee, signable(execution, log, backers), signature);
    }
  }

  @Override
  public Ledger ledger(Execution execution) {
    return new Certificates(
        execution, referee, List.empty(), execution.genesis(), false, TreeSet.empty());
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return new ScriptedReplica(ledger(execution), Request::new, List.empty());
  }

  @Override
  public Certifier certifier(Execution execution, Signer self) {
    return new ScriptedCertifier(List.empty());
  }

  @Override
  public boolean accepts(Instance instance, Witness witness) {
    return witness instanceof Certificate certificate
        && certificate.isValidIn(instance.from(Log.empty()), referee);
  }
}
