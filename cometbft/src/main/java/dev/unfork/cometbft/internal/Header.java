package dev.unfork.cometbft.internal;

import dev.unfork.io.internal.Entry;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A block's header.
 *
 * @param hashes its last nine fields, by their names
 */
public record Header(
    long blockVersion,
    long appVersion,
    String chain,
    long height,
    Instant time,
    BlockId parent,
    Map<String, String> hashes) {
  static final String VALIDATORS = "validators_hash";
  static final String NEXT_VALIDATORS = "next_validators_hash";

  /** In the order in which they are hashed. */
  static final List<String> HASH_FIELDS =
      List.of(
          "last_commit_hash",
          "data_hash",
          VALIDATORS,
          NEXT_VALIDATORS,
          "consensus_hash",
          "app_hash",
          "last_results_hash",
          "evidence_hash",
          "proposer_address");

  static Header read(Entry header) {
    Entry version = new Entry(header.json().path("version"), header.place());
    Map<String, String> hashes = new HashMap<>();
    HASH_FIELDS.forEach(field -> hashes.put(field, Values.hex(header, field)));
    return new Header(
        Values.count(version, "block"),
        Values.count(version, "app"),
        header.text("chain_id"),
        header.number("height", 1, Entry.MAX_TIME),
        Values.time(header, "time"),
        BlockId.read(header, "last_block_id"),
        hashes);
  }

  String hash(String field) {
    return hashes.getOrDefault(field, "");
  }

  /** All that follows from the block before, and so is the same in each valid block after it. */
  List<String> state() {
    return List.of(
        parent.hash(),
        hash(VALIDATORS),
        hash(NEXT_VALIDATORS),
        hash("consensus_hash"),
        appHash(),
        hash("last_results_hash"));
  }

  /** The hash of the application's state after the block before. */
  public String appHash() {
    return hash("app_hash");
  }

  /** Why the block that it names as its parent cannot have led to it, if that is so. */
  Optional<String> cannotFollow(Header before) {
    if (!before.chain.equals(chain) || before.height + 1 != height) {
      return Optional.of("its parent is of another chain or height");
    } else if (!before.hash(NEXT_VALIDATORS).equals(hash(VALIDATORS))) {
      return Optional.of("its validators are not those that its parent names");
    }
    return time.isAfter(before.time)
        ? Optional.empty()
        : Optional.of("it is not later in time than its parent");
  }
}
