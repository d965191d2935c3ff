package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.internal.Lists;
import io.vavr.collection.List;

/**
 * The definitions of section 5.2.1, for one epoch.
 *
 * @param admitted statements of that epoch that have passed already, and are not checked again
 */
public record Validity(Context context, int epoch, List<Message.Statement> admitted) {
  /** One that checks everything. */
  public Validity(Context context, int epoch) {
    this(context, epoch, List.empty());
  }

  /**
   * Whether it is a valid watermark proposal, a weak consistent set or a valid recover proposal.
   */
  public boolean admits(Question question, Evidence evidence) {
    return answers(
            evidence, question, context.rules().quorum(question.topic(), context.parameters()))
        && (question.topic() != Question.Topic.BINDING || evidence.requests().size() <= 1);
  }

  /** Whether the statement is correctly signed and well formed. */
  boolean admits(Message.Statement statement) {
    Claim claim = statement.claim();
    return statement.epoch() == epoch
        && statement.signer().number() <= context.parameters().parties()
        && fits(claim.requests())
        && statement.isAuthentic(context.chain())
        && (!(claim instanceof Claim.Watermark mark) || isStrongSet(mark.strongSet(), mark.slot()));
  }

  /** Whether these are at most BufSize requests of the environment. */
  boolean fits(List<Transaction> requests) {
    return requests.size() <= context.parameters().buffer()
        && Lists.forAll(requests, context.chain().admits());
  }

  /** Whether it says that its signer has 2-bound this sequence number or a higher one. */
  public static boolean vouches(Message.Statement statement, int slot) {
    return statement.claim() instanceof Claim.Highest highest && highest.slot() >= slot;
  }

  private boolean isStrongSet(Evidence set, int slot) {
    return slot >= -1
        && Lists.forAll(set.statements(), statement -> vouches(statement, slot))
        && answers(set, Question.HIGHEST, context.rules().strongQuorum(context.parameters()));
  }

  private boolean answers(Evidence evidence, Question question, int size) {
    List<Message.Statement> all = evidence.statements();
    return all.size() == size
        && all.distinctBy(Message.Statement::signer).size() == size
        && Lists.forAll(
            all,
            statement ->
                statement.claim().question().equals(question)
                    && (admitted.contains(statement) || admits(statement)));
  }
}
