package dev.unfork.properties.internal.engine.attack;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.cluster.ClusterNode;
import dev.unfork.properties.internal.engine.cluster.ClusterObserver;
import dev.unfork.properties.internal.engine.node.Answer;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** All answers of a run, to tell whether a program answers the same inputs alike. */
final class Transcript implements ClusterObserver {
  private static final int QUOTED_CHARS = 300;

  /** Of later answers only a hash is kept, since a large cluster's would fill the heap. */
  private static final int ANSWERS_KEPT = 20_000;

  private record Entry(long time, PartyId party, int hash, Optional<Answer> answer) {}

  private final List<Entry> entries = new ArrayList<>();

  @Override
  public void answered(long time, ClusterNode node, Answer answer) {
    Optional<Answer> kept = entries.size() < ANSWERS_KEPT ? Optional.of(answer) : Optional.empty();
    entries.add(new Entry(time, node.party(), answer.json().hashCode(), kept));
  }

  /** Throws a {@link ProgramFailure} at the first answer that differs from that of another run. */
  void requireSameAs(Transcript other) {
    for (int k = 0; k < Math.min(entries.size(), other.entries.size()); k++) {
      Entry one = entries.get(k);
      Entry two = other.entries.get(k);
      if (one.time != two.time || !one.party.equals(two.party)) {
        throw differs("it exits in only one of them, at t=" + Math.min(one.time, two.time));
      } else if (one.hash != two.hash
          || !one.answer.map(Answer::json).equals(two.answer.map(Answer::json))) {
        throw differs(
            Text.format(
                "%s answered the tick of time %s with %s, and with %s",
                one.party, one.time, quote(one), quote(two)));
      }
    }
    if (entries.size() != other.entries.size()) {
      throw differs("it exits in only one of them");
    }
  }

  private static String quote(Entry entry) {
    return entry
        .answer
        .map(answer -> Text.cut(answer.json().toString(), QUOTED_CHARS))
        .orElse("a line whose hash is " + Integer.toHexString(entry.hash));
  }

  private static ProgramFailure differs(String how) {
    return new ProgramFailure(
        "is not deterministic: in two runs with the same inputs, "
            + how
            + "; use no clock, no unordered iteration and no randomness but \"seed\", and keep nothing across \"start\"");
  }
}
