package example.cluster;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.crypto.Ed25519;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.tendermint.Tendermint;
import dev.unfork.impl.wrapper.Wrapper;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.regex.Pattern;

/**
 * What all processes of a run share. A node is named after its party, as in {@code p1}, or as in
 * {@code p2-left} if it is a twin.
 *
 * @param slot the length of a timeslot
 * @param deltaStar Δ* in timeslots, which is Tendermint's Δ too
 */
record Config(Path folder, Duration slot, int deltaStar) {
  static final Committee COMMITTEE = Committee.ofSize(7);

  private static final Pattern WORD = Pattern.compile("[a-z0-9]+");

  static PartyId party(String node) {
    return new PartyId(Integer.parseInt(node.substring(1).split("-")[0]));
  }

  /** Makes the folders, and a new key for each party. */
  void create() throws IOException {
    Files.createDirectories(logs());
    Files.createDirectories(folder.resolve("data"));
    for (PartyId party : COMMITTEE.members()) {
      byte[] secret = new byte[32];
      new SecureRandom().nextBytes(secret);
      Files.write(data(party + ".secret"), secret);
      Files.write(data(party + ".public"), Ed25519.publicKey(secret));
    }
  }

  Signer signer(String node) throws IOException {
    return Ed25519.signer(party(node), Files.readAllBytes(data(party(node) + ".secret")));
  }

  Wrapper wrapper(String chainId, Committee committee) throws IOException {
    Map<PartyId, byte[]> keys = HashMap.empty();
    for (PartyId party : committee.members()) {
      keys = keys.put(party, Files.readAllBytes(data(party + ".public")));
    }
    Chain chain =
        new Chain(
            chainId,
            Resilience.THIRDS,
            Ed25519.verifier(keys),
            transaction -> WORD.matcher(transaction.payload()).matches());
    Execution first = new Execution(chain, 1, committee, Log.empty());
    // A real chain uses Wrapper.drawLeaders. Here p1 leads first, which keeps the run short.
    return new Wrapper(new Tendermint(deltaStar), first, committee.members().toList(), deltaStar);
  }

  long deltaStarMillis() {
    return deltaStar * slot.toMillis();
  }

  Path data(String name) {
    return folder.resolve("data").resolve(name);
  }

  Path logs() {
    return folder.resolve("logs");
  }

  Path log(String name) {
    return logs().resolve(name + ".jsonl");
  }
}
