package dev.unfork.properties.internal.protocols.inner.conformance;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.keys.Scheme;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The members of one execution, and the keys of the faulty among them. */
record Members(Keys keys, Execution execution, List<PartyId> faulty) {
  /** From the {@code stake} and the {@code faulty} of a behaviour's parameters. */
  static Members of(TlaValue parameters) {
    Collection<Long> stakes = Terms.byParty(parameters.get("stake"), Long::valueOf).values();
    Keys keys = Scheme.IDEAL.keys(stakes.size());
    Execution execution =
        new Execution(keys.chain(Resilience.THIRDS), 1, Committee.ofStakes(stakes), Log.empty());
    return new Members(keys, execution, Terms.parties(parameters.get("faulty")));
  }

  /** The parameters of members with equal stakes. */
  static TlaValue.Struct parameters(int members, Integer... faulty) {
    return struct("stake", TlaValue.sequence(Collections.nCopies(members, 1L), TlaValue::of))
        .with("faulty", TlaValue.set(List.of(faulty), TlaValue::of));
  }

  List<PartyId> correct() {
    return execution.committee().members().removeAll(faulty).toJavaList();
  }

  /** The adversary has no other key. */
  Optional<Signer> faultyKey(PartyId member) {
    return Optional.of(member).filter(faulty::contains).map(keys::signer);
  }

  List<Signer> faultyKeys() {
    return keys.of(faulty);
  }
}
