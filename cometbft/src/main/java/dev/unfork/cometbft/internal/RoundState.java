package dev.unfork.cometbft.internal;

import dev.unfork.io.internal.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A reply of /consensus_state or /dump_consensus_state. It has only the first six bytes of each
 * address, hash and signature, so its votes are the node's word, and prove nothing.
 *
 * @param size how many validators it has places for
 */
record RoundState(long height, long round, int size, List<Reported> votes) {
  static final int DIGITS = 12;

  private static final Pattern VOTE =
      Pattern.compile("Vote\\{\\d+:(\\p{XDigit}{12}) \\d+/\\d+/\\S+ (\\p{XDigit}{12}) .*");
  private static final Pattern POSITION = Pattern.compile("(\\d{1,15})/(\\d{1,9})/\\d+");

  /** A vote, by the starts of its signer's address and of its block's hash. */
  record Reported(long round, Vote.Type type, String signer, String block) {}

  static RoundState read(Entry state) {
    List<Reported> votes = new ArrayList<>();
    int size = 0;
    for (Entry round :
        Values.entriesAt(state, "/" + Values.spelling(state, "height_vote_set", "votes"))) {
      for (Vote.Type type : Vote.Type.values()) {
        List<String> texts = round.has(type + "s") ? round.texts(type + "s") : List.of();
        size = Math.max(size, texts.size());
        for (String text : texts) {
          Matcher vote = VOTE.matcher(text);
          if (vote.matches()) {
            votes.add(
                new Reported(
                    Values.count(round, "round"),
                    type,
                    String.valueOf(vote.group(1)),
                    String.valueOf(vote.group(2))));
          } else if (!"nil-Vote".equals(text)) {
            throw state.mistake(Entry.quoted(text) + " is no vote");
          }
        }
      }
    }
    Matcher position = POSITION.matcher(state.json().path("height/round/step").asText());
    return position.matches()
        ? new RoundState(
            Long.parseLong(String.valueOf(position.group(1))),
            Long.parseLong(String.valueOf(position.group(2))),
            size,
            votes)
        : new RoundState(
            state.number("height", 1, Entry.MAX_TIME), Values.count(state, "round"), size, votes);
  }

  /** Whether its votes can be those of this set. */
  boolean fits(ValidatorSet set) {
    Set<String> starts =
        set.validators().stream()
            .map(validator -> validator.address().substring(0, DIGITS))
            .collect(Collectors.toSet());
    return (size == 0 || size == set.validators().size())
        && votes.stream().allMatch(vote -> starts.contains(vote.signer));
  }
}
