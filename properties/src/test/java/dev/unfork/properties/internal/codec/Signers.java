package dev.unfork.properties.internal.codec;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.keys.Scheme;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Four members of one execution. They note what they sign, and as which type of statement. */
final class Signers {
  static final Committee ALL = Committee.ofSize(4);
  static final Log LOG = Log.of("a");
  static final Log RIVAL = Log.of("b");

  final Map<Digest, Set<String>> types = new HashMap<>();
  final Set<Signature> made = new LinkedHashSet<>();
  final Scheme scheme;
  final Chain chain;
  final int number;
  final Execution execution;
  private final Keys keys;

  Signers(Scheme scheme, String chainId, int number) {
    this.scheme = scheme;
    this.keys = scheme.keys(4);
    this.chain = new Chain(chainId, Resilience.THIRDS, keys.verifier(), any -> true);
    this.number = number;
    this.execution = new Execution(chain, number, ALL, Log.empty());
  }

  /** One for a party that only verifies. */
  Signer key(int member) {
    return keys.signer(new PartyId(member));
  }

  Signer key(int member, String type) {
    return new Signer() {
      @Override
      public PartyId id() {
        return new PartyId(member);
      }

      @Override
      public Signature sign(Digest content) {
        Signature signature = key(member).sign(content);
        types.computeIfAbsent(content, fresh -> new HashSet<>()).add(type);
        made.add(signature);
        return signature;
      }
    };
  }

  /** No more signatures than are needed, so that each of them counts. */
  Signatures quorum(String type, Function<Signer, Signature> sign) {
    return Signatures.of(
        List.of(1, 2, 3).toMap(PartyId::new, member -> sign.apply(key(member, type))));
  }
}
