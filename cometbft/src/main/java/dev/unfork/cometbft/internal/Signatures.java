package dev.unfork.cometbft.internal;

import com.google.protobuf.ByteString;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;

/**
 * Finds who has signed what. The address and the flag beside a signature are not signed, so they
 * only say which key to try first.
 */
final class Signatures {
  /** The most further checks for one file, so that a hostile one takes seconds. */
  private static final int MOST_TRIALS = 100_000;

  private static final int COST_OF_UNUSUAL = 50;

  private final String chain;
  private final Map<String, PublicKey> keys;
  private final Map<String, BiPredicate<byte[], ByteString>> verifiers = new ConcurrentHashMap<>();

  private final Map<String, AtomicLong> trialsByFile = new ConcurrentHashMap<>();

  /** The votes that verify, and why each other counts for nothing. */
  record Checked(List<Vote> votes, List<String> rejected) {}

  Signatures(String chain, Map<String, PublicKey> keys) {
    this.chain = chain;
    this.keys = keys;
  }

  /** Checks votes for a block or for nil, which may be by any of these addresses. */
  Checked check(Place place, List<Vote> votes, BlockId block, Collection<String> candidates) {
    Checked checked = new Checked(new ArrayList<>(), new ArrayList<>());
    List<Vote> mislabelled = new ArrayList<>();
    for (Vote vote : votes) {
      (isSigned(vote, Hashes.signed(chain, vote)) ? checked.votes : mislabelled).add(vote);
    }
    AtomicLong trials = trialsByFile.computeIfAbsent(place.source(), file -> new AtomicLong());
    for (Vote vote : mislabelled) {
      Optional<Vote> found = search(vote, block, candidates, trials);
      found.ifPresent(checked.votes::add);
      if (found.isEmpty()) {
        checked.rejected.add(
            "the signature labelled "
                + Entry.quoted(vote.signer())
                + " counts for nothing: "
                + cause(vote, trials.get() > MOST_TRIALS));
      }
    }
    return checked;
  }

  private String cause(Vote vote, boolean isOverLimit) {
    Optional<PublicKey> unknown =
        Optional.ofNullable(keys.get(vote.signer())).filter(key -> !key.isKnown());
    if (unknown.isPresent()) {
      return "its key is of type "
          + Entry.quoted(unknown.get().type())
          + ", and only Ed25519 and secp256k1 can be verified";
    }
    return isOverLimit
        ? "it is not that validator's, and there are too many such to try every key"
        : "it verifies under no validator's key";
  }

  private Optional<Vote> search(
      Vote vote, BlockId block, Collection<String> candidates, AtomicLong trials) {
    int cost = Zip215.isUnusual(vote.signature()) ? COST_OF_UNUSUAL : 1;
    for (Vote meant : List.of(vote, vote.forBlock(vote.isNil() ? block : BlockId.NIL))) {
      byte[] message = Hashes.signed(chain, meant);
      for (String address : candidates) {
        if (trials.addAndGet(cost) > MOST_TRIALS) {
          return Optional.empty();
        } else if (isSigned(meant.by(address), message)) {
          return Optional.of(meant.by(address));
        }
      }
    }
    return Optional.empty();
  }

  private boolean isSigned(Vote vote, byte[] message) {
    PublicKey key = keys.get(vote.signer());
    return key != null
        && verifiers
            .computeIfAbsent(vote.signer(), address -> key.verifier())
            .test(message, vote.signature());
  }
}
