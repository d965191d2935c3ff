package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.MvbaInstance;
import dev.unfork.impl.agreement.internal.MvbaMessage;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Message.Statement;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Context;
import dev.unfork.impl.epoch.internal.Proposal;
import dev.unfork.impl.inner.Chain;
import dev.unfork.properties.internal.engine.plan.Limits;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The faulty parties in the pessimistic phase of one epoch. */
final class PessimisticAdversary {
  private static final Claim BOUND_ALL = new Claim.Highest(Integer.MAX_VALUE);

  /** The agreement on one question, and the statements that lead to it. */
  private static final class Agreement {
    private final List<Statement> heard = new ArrayList<>();
    private final MvbaAdversary mvba;
    private List<Statement> lies = List.of();
    private boolean proposed;

    Agreement(MvbaAdversary mvba) {
      this.mvba = mvba;
    }
  }

  private final Coalition faulty;
  private final Move.Lie move;
  private final int epoch;
  private final Parameters constants;
  private final Consumer<Predicate<Message>> holdUp;
  private final Map<Question, Agreement> agreements = new HashMap<>();
  private final List<Statement> highest = new ArrayList<>();

  /** {@code holdUp} is told which messages to delay, once a coin is known. */
  PessimisticAdversary(Coalition faulty, Move.Lie move, Consumer<Predicate<Message>> holdUp) {
    this.faulty = faulty;
    this.move = move;
    this.epoch = move.epoch();
    this.constants = faulty.channel.parameters();
    this.holdUp = holdUp;
  }

  /** Sees what a correct party has sent in this epoch. */
  void observe(PartyId from, Message.OfEpoch message) {
    if (message instanceof Message.Agree agree) {
      agreement(agree.question()).mvba.observe(from, agree.payload());
    } else if (message instanceof Statement statement
        && statement.claim() instanceof Claim.Highest) {
      if (highest.isEmpty()) {
        tellAll(does(Move.Trick.HIGH) ? BOUND_ALL : new Claim.Highest(-1));
        faulty.sendFromEach(
            faulty.correct, new Message.Help(epoch, Coalition.requests(move.queue())));
      }
      highest.add(statement);
    } else if (message instanceof Statement statement) {
      Question question = statement.claim().question();
      Agreement agreement = agreement(question);
      agreement.heard.add(statement);
      if (agreement.heard.size() == 1) {
        answer(question, agreement);
      }
      proposeIfAble(question, agreement);
    }
  }

  private void answer(Question question, Agreement agreement) {
    Claim lie = claim(question, true);
    agreement.lies = faulty.sign(epoch, lie);
    if (does(Move.Trick.BLUFF)) {
      bluff(question, agreement);
    }
    if (does(Move.Trick.EQUIVOCATE)) {
      List<PartyId> half = faulty.correct.subList(0, faulty.correct.size() / 2);
      faulty.state(epoch, claim(question, false), half);
    }
    tellAll(lie);
  }

  private void tellAll(Claim claim) {
    faulty.state(epoch, claim, faulty.correct);
  }

  /** What the move says to claim, or else something different. */
  private Claim claim(Question question, boolean planned) {
    List<String> named = question.topic() == Question.Topic.BINDING ? move.binding() : move.queue();
    io.vavr.collection.List<Transaction> requests =
        Coalition.requests(planned ? named : List.of("other" + epoch));
    return switch (question.topic()) {
      case BINDING -> new Claim.Binding(question.slot(), requests.headOption());
      case QUEUE -> new Claim.Queue(requests.take(constants.buffer()));
      default -> watermark(planned == does(Move.Trick.HIGH));
    };
  }

  private Claim watermark(boolean high) {
    List<Statement> vouching = new ArrayList<>(faulty.sign(epoch, BOUND_ALL));
    vouching.addAll(highest);
    vouching.sort(Comparator.comparingInt(PessimisticAdversary::slotOf).reversed());
    List<Statement> strong = vouching.subList(0, Math.min(vouching.size(), constants.faults() + 1));
    return new Claim.Watermark(
        high ? Math.min(Limits.TIME, slotOf(strong.get(strong.size() - 1))) : -1,
        new Evidence(strong));
  }

  // None of these is valid, so none uses up a turn.
  private void bluff(Question question, Agreement agreement) {
    Statement real = agreement.heard.get(0);
    List<Statement> all = faulty.sign(epoch, BOUND_ALL);
    int top = highest.stream().mapToInt(PessimisticAdversary::slotOf).max().orElse(0);
    int beyond = top + constants.window() + 1;
    if (question.topic() == Question.Topic.WATERMARK) {
      tellAll(new Claim.Watermark(beyond, new Evidence(all)));
      tellAll(new Claim.Watermark(beyond, join(all, highest, constants.faults() + 1)));
    } else if (question.topic() == Question.Topic.QUEUE) {
      List<String> many =
          IntStream.rangeClosed(0, constants.buffer()).mapToObj(k -> "excess" + k).toList();
      tellAll(new Claim.Queue(Coalition.requests(many)));
    }
    List<Statement> forged = new ArrayList<>();
    for (Statement lie : agreement.lies.subList(0, Math.min(1, agreement.lies.size()))) {
      faulty.correct.forEach(
          party -> forged.add(new Statement(epoch, party, lie.claim(), lie.signature())));
    }
    int quorum = constants.quorum();
    Stream.of(
            join(agreement.lies, List.of(real), quorum - 1),
            join(agreement.lies, Collections.nCopies(quorum, real), quorum),
            join(agreement.lies, forged, quorum),
            join(all, highest, quorum))
        .forEach(evidence -> agreement.mvba.offer(new Proposal(evidence)));
  }

  private void proposeIfAble(Question question, Agreement agreement) {
    List<Statement> usable = new ArrayList<>(agreement.heard);
    usable.removeIf(statement -> move.omit().contains(statement.signer()));
    if (agreement.proposed || usable.size() + agreement.lies.size() < constants.quorum()) {
      return;
    }
    agreement.proposed = true;
    Evidence planned = join(agreement.lies, usable, constants.quorum());
    Evidence other = join(faulty.sign(epoch, claim(question, false)), usable, constants.quorum());
    agreement.mvba.offer(new Proposal(other), new Proposal(planned));
    if (question.topic() == Question.Topic.BINDING && planned.requests().size() > 1) {
      List<Statement> silent =
          faulty.sign(epoch, new Claim.Binding(question.slot(), Option.none()));
      agreement.mvba.offer(new Proposal(join(silent, usable, constants.quorum())));
    }
  }

  private Agreement agreement(Question question) {
    return agreements.computeIfAbsent(question, q -> new Agreement(mvba(question)));
  }

  private MvbaAdversary mvba(Question question) {
    Chain chain = faulty.channel.chain();
    Digest name = Context.nameOf(chain, epoch, question);
    MvbaInstance instance =
        new MvbaInstance(
            constants.parties(), constants.faults(), chain.verifier(), faulty.channel.coin(), name);
    MvbaAdversary.Transport transport =
        new MvbaAdversary.Transport() {
          @Override
          public void send(PartyId from, PartyId to, MvbaMessage payload) {
            faulty.send(from, List.of(to), new Message.Agree(epoch, question, payload));
          }

          @Override
          public void exposed(Predicate<AgreementMessage> ofLeader) {
            if (does(Move.Trick.COIN)) {
              holdUp.accept(
                  message ->
                      message instanceof Message.Agree agree
                          && agree.epoch() == epoch
                          && agree.question().equals(question)
                          && ofLeader.test(agree.payload()));
            }
          }
        };
    MvbaAdversary.Tactics tactics =
        new MvbaAdversary.Tactics(does(Move.Trick.EQUIVOCATE), does(Move.Trick.STINGY));
    return new MvbaAdversary(instance, faulty.members, faulty.correct, tactics, transport);
  }

  private boolean does(Move.Trick trick) {
    return move.tricks().contains(trick);
  }

  private static Evidence join(List<Statement> first, List<Statement> then, int most) {
    List<Statement> all = new ArrayList<>(first);
    all.addAll(then);
    return new Evidence(all.subList(0, Math.min(most, all.size())));
  }

  private static int slotOf(Statement statement) {
    return ((Claim.Highest) statement.claim()).slot();
  }
}
