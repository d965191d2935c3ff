package dev.unfork.properties.internal.protocols.inner;

import dev.unfork.impl.detection.internal.openbox.AnnotatedMessage;
import dev.unfork.impl.detection.internal.openbox.OpenBoxProof;
import dev.unfork.impl.detection.internal.openbox.Statement;
import dev.unfork.impl.hotstuff.internal.ProofOfGuilt;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.tendermint.internal.Evidence;
import dev.unfork.properties.internal.engine.audit.Assertion;
import dev.unfork.properties.internal.engine.audit.Audit;

/** What the messages of the inner protocols claim. */
public final class InnerAuditor {
  private InnerAuditor() {}

  /** Checks one that a correct party sends, or passes on. */
  public static void check(Audit audit, InnerScope scope, InnerMessage message) {
    if (message instanceof Scripted.Certificate certificate) {
      audit.refereed(
          certificate.signature(),
          Assertion.of("certificate", scope.name(), certificate.log(), certificate.backers()));
    } else if (message instanceof AnnotatedMessage annotated) {
      check(audit, scope, annotated.message());
      for (Statement statement : annotated.statements()) {
        audit.names(Assertion.of("scope", statement.scope()), scope.name());
        check(audit, scope, statement);
      }
    } else if (message instanceof OpenBoxProof proof) {
      check(audit, scope, proof.first());
      check(audit, scope, proof.second());
    } else {
      new TendermintAuditor(audit, scope).check(message);
      new HotStuffAuditor(audit, scope).check(message);
      new SyncHotStuffAuditor(audit, scope).check(message);
    }
  }

  /** Whether a message accuses someone. */
  public static boolean isProofOfGuilt(InnerMessage message) {
    return message instanceof Evidence
        || message instanceof ProofOfGuilt
        || message instanceof OpenBoxProof;
  }

  private static void check(Audit audit, InnerScope scope, Statement statement) {
    audit.signed(
        scope.members(),
        statement.act().signer(),
        statement.signature(),
        Assertion.of("statement", statement.scope(), statement.act(), statement.shown()));
  }
}
