package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.Resilience;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import dev.unfork.io.internal.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A commit of which the header and every signature have been checked. It may still be short of its
 * quorum.
 *
 * @param votes the precommits that verify, for the block or for nil, by their signers' addresses
 * @param rejected why each other signature counts for nothing
 */
public record Commit(
    Entry source,
    Header header,
    long round,
    BlockId block,
    ValidatorSet set,
    Map<String, Set<BlockId>> votes,
    List<String> rejected) {
  private static final int ABSENT = 1;
  private static final int NIL = 3;

  /**
   * Throws {@link BadInput} unless the commit is for this header, and the files have its
   * validators.
   */
  static Commit verify(Entry signed, UnverifiedEvidence unverified) {
    Header header = Header.read(signed.nested("header"));
    Entry commit = signed.nested("commit");
    BlockId block = BlockId.read(commit, "block_id");
    if (commit.number("height", 0, Entry.MAX_TIME) != header.height()) {
      throw signed.mistake(
          Text.format(
              "the commit is of height %s, and its header of %s",
              commit.text("height"), header.height()));
    }
    if (!block.hash().equals(Hashes.of(header))) {
      throw signed.mistake(
          "the header hashes to "
              + Hashes.of(header)
              + ", and not to the block of its commit; it was altered, or the chain hashes headers in its own way");
    }
    Commit checked =
        new Commit(
            signed,
            header,
            commit.optionalNumber("round", 0, Integer.MAX_VALUE).orElse(0),
            block,
            unverified.setOf(header, signed),
            new TreeMap<>(),
            new ArrayList<>());
    Map<String, Validator> byAddress =
        checked.set.validators().stream()
            .collect(Collectors.toMap(Validator::address, validator -> validator));
    int number = 0;
    if (!commit.json().path("signatures").isArray()) {
      throw commit.mistake("\"signatures\" needs a list");
    }
    for (JsonNode signature : commit.json().path("signatures")) {
      number++;
      try {
        checked.count(new Entry(signature, Place.NOWHERE), byAddress);
      } catch (BadInput bad) {
        checked.rejected.add(
            "signature "
                + number
                + " counts for nothing: "
                + String.valueOf(bad.getMessage()).substring((Place.NOWHERE + ": ").length()));
      }
    }
    return checked;
  }

  /** Those who signed this. */
  public Set<String> signersOf(BlockId id) {
    return votes.entrySet().stream()
        .filter(vote -> vote.getValue().contains(id))
        .<String>map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  /** Whether someone has signed both, and so vouches for both as parts of one chain. */
  boolean sharesSignerWith(Commit other) {
    return !Collections.disjoint(signersOf(block), other.signersOf(other.block));
  }

  /** How many signed nil. */
  public int nilVotes() {
    return signersOf(BlockId.NIL).size();
  }

  /** The power that signed the block. */
  public long power() {
    return set.powerOf(signersOf(block));
  }

  /** Whether that is more than two thirds. */
  boolean hasQuorum() {
    return power() >= Resilience.THIRDS.quorum(set.power());
  }

  private void count(Entry signature, Map<String, Validator> byAddress) {
    long flag = signature.number("block_id_flag", ABSENT, NIL);
    if (flag == ABSENT) {
      return;
    }
    String address = Values.hex(signature, "validator_address");
    Validator validator = byAddress.get(address);
    if (validator == null) {
      throw signature.mistake(Entry.quoted(address) + " is no validator");
    }
    BlockId id = flag == NIL ? BlockId.NIL : block;
    if (!validator.hasSigned(
        Hashes.precommit(
            header.chain(), header.height(), round, id, Values.time(signature, "timestamp")),
        Values.base64(signature, "signature"))) {
      throw signature.mistake("it does not verify under the key of " + address);
    }
    votes.computeIfAbsent(address, signer -> new HashSet<>()).add(id);
  }
}
