package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.models.internal.tla.TlaValue;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeSet;
import java.util.Comparator;

/**
 * The machine of module MCClosedBox. It votes for its first request, and decides what two thirds
 * have voted for, or what anyone says that it has decided.
 *
 * @param votes the voters for each value
 * @param due all that it has reason to send, of which it has sent {@code sent}
 */
record Poll(
    PartyId self,
    int parties,
    Map<String, Set<PartyId>> votes,
    SortedSet<Poll.Word> due,
    Set<Poll.Word> sent)
    implements Party<Poll.Word, String> {
  static final String VOTE = "vote";
  static final String DECIDE = "decide";

  /** A vote or a decision. */
  record Word(String kind, String value) implements Comparable<Word> {
    static Word of(TlaValue term) {
      return new Word(term.elements().get(0).asText(), valueOf(term.elements().get(1)));
    }

    TlaValue term() {
      return TlaValue.sequence(List.of(TlaValue.of(kind), termOf(value)), part -> part);
    }

    Digest digest() {
      return Encoding.of(kind).add(value).digest();
    }

    @Override
    public int compareTo(Word other) {
      return Comparator.comparing(Word::kind).thenComparing(Word::value).compare(this, other);
    }
  }

  /** A value as the models of conformance have it. */
  static TlaValue termOf(String value) {
    return TlaValue.sequence(List.of(value), TlaValue::of);
  }

  static String valueOf(TlaValue term) {
    return term.elements().get(0).asText();
  }

  static Poll start(PartyId self, int parties) {
    return new Poll(self, parties, HashMap.empty(), TreeSet.empty(), HashSet.empty());
  }

  @Override
  public Step<Word, String> step(Input<Word> input) {
    if (input instanceof Input.Submit<Word> submit && !due.exists(word -> VOTE.equals(word.kind))) {
      String value = submit.transaction().payload();
      return Step.silent(owing(new Word(VOTE, value)).counting(self, value));
    } else if (input instanceof Input.Receive<Word> receive) {
      Word word = receive.message();
      return Step.silent(
          VOTE.equals(word.kind) ? counting(receive.from(), word.value) : owing(word));
    }
    return input instanceof Input.Tick
        ? new Step<>(
            new Poll(self, parties, votes, due, due), due.removeAll(sent).toList(), List.empty())
        : Step.silent(this);
  }

  private Poll counting(PartyId voter, String value) {
    Set<PartyId> voters = votes.getOrElse(value, HashSet.empty()).add(voter);
    Poll counted = new Poll(self, parties, votes.put(value, voters), due, sent);
    return 3 * voters.size() >= 2 * parties ? counted.owing(new Word(DECIDE, value)) : counted;
  }

  private Poll owing(Word word) {
    return new Poll(self, parties, votes, due.add(word), sent);
  }
}
