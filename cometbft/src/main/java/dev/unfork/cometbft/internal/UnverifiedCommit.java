package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import dev.unfork.io.internal.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * The precommits of one round, as a file gives them.
 *
 * @param rejected why some of its entries are no signatures
 */
record UnverifiedCommit(
    Place place, long height, long round, BlockId block, List<Vote> votes, List<String> rejected) {
  /** CometBFT's limit. */
  private static final int MOST_VOTES = 10_000;

  static UnverifiedCommit read(Entry commit) {
    UnverifiedCommit read =
        new UnverifiedCommit(
            commit.place(),
            Values.count(commit, "height"),
            commit.optionalNumber("round", 0, Integer.MAX_VALUE).orElse(0),
            BlockId.read(commit, "block_id"),
            new ArrayList<>(),
            new ArrayList<>());
    JsonNode signatures = commit.json().path("signatures");
    if (signatures.size() > MOST_VOTES) {
      throw commit.mistake(Text.format("a commit may have at most %,d signatures", MOST_VOTES));
    }
    for (int k = 0; k < signatures.size(); k++) {
      try {
        read.add(new Entry(signatures.path(k), Place.NOWHERE));
      } catch (BadInput bad) {
        read.rejected.add(
            "signature "
                + (k + 1)
                + " counts for nothing: "
                + String.valueOf(bad.getMessage()).substring((Place.NOWHERE + ": ").length()));
      }
    }
    return read;
  }

  private void add(Entry signature) {
    if (!signature.json().path("signature").asText("").isEmpty()) {
      boolean isNil =
          List.of("3", "BLOCK_ID_FLAG_NIL")
              .contains(signature.json().path("block_id_flag").asText());
      votes.add(
          new Vote(
              Vote.Type.PRECOMMIT,
              height,
              round,
              isNil ? BlockId.NIL : block,
              Values.time(signature, "timestamp"),
              Vote.label(signature),
              Values.base64(signature, "signature")));
    }
  }
}
