package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.agreement.internal.Agreement;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Question;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Where a party stands in an epoch. */
public sealed interface Phase {
  /** Figure 1. */
  Phase OPTIMISTIC = new Optimistic();

  /** The question that the party is at; none before the pessimistic phase or after the last. */
  default Option<Question> question() {
    return Option.none();
  }

  /** ŝ, or −1 until it is known. */
  default int watermark() {
    return -1;
  }

  /** See {@link #OPTIMISTIC}. */
  record Optimistic() implements Phase {}

  /**
   * It catches up and delivers what has been decided. Then it makes its statement or, if there is
   * no question left, enters the next epoch.
   */
  record Speaking(Option<Question> question, int watermark, List<Transaction> todo)
      implements Phase {
    static Speaking on(Question question, int watermark) {
      return new Speaking(Option.some(question), watermark, List.empty());
    }
  }

  /** It waits for enough statements to propose. */
  record Collecting(Question on, int watermark) implements Phase {
    @Override
    public Option<Question> question() {
      return Option.some(on);
    }
  }

  /** It has proposed. */
  record Agreeing(Question on, int watermark, Agreement agreement) implements Phase {
    @Override
    public Option<Question> question() {
      return Option.some(on);
    }
  }
}
