package dev.unfork.impl.epoch;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** What a party says in a {@link Message.Statement}. */
public sealed interface Claim {
  /** What it answers. */
  Question question();

  /** Identifies it. */
  Digest digest();

  /** The requests that it names. */
  default List<Transaction> requests() {
    return List.empty();
  }

  /** s-2-bind; the slot is −1 if there is none. */
  record Highest(int slot) implements Claim {
    @Override
    public Question question() {
      return Question.HIGHEST;
    }

    @Override
    public Digest digest() {
      return Encoding.of("s-2-bind").add(slot).digest();
    }
  }

  /** watermark, with a strong consistent set for the slot. */
  record Watermark(int slot, Evidence strongSet) implements Claim {
    @Override
    public Question question() {
      return Question.WATERMARK;
    }

    @Override
    public Digest digest() {
      return Encoding.of("watermark").add(slot).add(strongSet.digest()).digest();
    }
  }

  /** w-2-bind. */
  record Binding(int slot, Option<Transaction> request) implements Claim {
    @Override
    public Question question() {
      return new Question(Question.Topic.BINDING, slot);
    }

    @Override
    public List<Transaction> requests() {
      return request.isEmpty() ? List.empty() : List.of(request.get());
    }

    @Override
    public Digest digest() {
      return digestOf(Encoding.of("w-2-bind").add(slot), requests());
    }
  }

  /** recover-request. */
  record Queue(List<Transaction> requests) implements Claim {
    @Override
    public Question question() {
      return Question.QUEUE;
    }

    @Override
    public Digest digest() {
      return digestOf(Encoding.of("recover-request"), requests);
    }
  }

  private static Digest digestOf(Encoding start, List<Transaction> requests) {
    Encoding all = start.add(requests.size());
    for (List<Transaction> rest = requests; !rest.isEmpty(); rest = rest.tail()) {
      all = all.add(rest.head().payload());
    }
    return all.digest();
  }
}
