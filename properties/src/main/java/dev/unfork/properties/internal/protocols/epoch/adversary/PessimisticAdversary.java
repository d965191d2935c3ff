package dev.unfork.properties.internal.protocols.epoch.adversary;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.MvbaInstance;
import dev.unfork.impl.agreement.internal.MvbaMessage;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Context;
import dev.unfork.impl.epoch.internal.Proposal;
import dev.unfork.impl.inner.Chain;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.protocols.epoch.mvba.MvbaAdversary;
import dev.unfork.properties.internal.protocols.epoch.plan.Move;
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

  /** One question. */
  private static final class Debate {
    private final List<Message.Statement> heard = new ArrayList<>();
    private final MvbaAdversary mvbaAdversary;
    private List<Message.Statement> lies = List.of();
    private boolean proposed;

    Debate(MvbaAdversary mvbaAdversary) {
      this.mvbaAdversary = mvbaAdversary;
    }
  }

  private final Coalition faulty;
  private final Move.Lie move;
  private final int epoch;
  private final Parameters constants;
  private final Consumer<Predicate<Message>> holdUp;
  private final Map<Question, Debate> debates = new HashMap<>();
  private final List<Message.Statement> highest = new ArrayList<>();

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
      debate(agree.question()).mvbaAdversary.observe(from, agree.payload());
    } else if (message instanceof Message.Statement statement
        && statement.claim() instanceof Claim.Highest) {
      if (highest.isEmpty()) {
        faulty.state(
            epoch, does(Move.Trick.HIGH) ? BOUND_ALL : new Claim.Highest(-1), faulty.correct);
        faulty.chorus(faulty.correct, new Message.Help(epoch, Coalition.requests(move.queue())));
      }
      highest.add(statement);
    } else if (message instanceof Message.Statement statement) {
      Question question = statement.claim().question();
      Debate debate = debate(question);
      debate.heard.add(statement);
      if (debate.heard.size() == 1) {
        speak(question, debate);
      }
      proposeIfAble(question, debate);
    }
  }

  private void speak(Question question, Debate debate) {
    Claim lie = claim(question, true);
    debate.lies = faulty.sign(epoch, lie);
    if (does(Move.Trick.BLUFF)) {
      bluff(question, debate);
    }
    if (does(Move.Trick.EQUIVOCATE)) {
      faulty.state(
          epoch, claim(question, false), faulty.correct.subList(0, faulty.correct.size() / 2));
    }
    faulty.state(epoch, lie, faulty.correct);
  }

  /** What the move says to claim, or else something different. */
  private Claim claim(Question question, boolean planned) {
    return switch (question.topic()) {
      case BINDING ->
          new Claim.Binding(
              question.slot(),
              Coalition.requests(planned ? move.binding() : List.of("other" + epoch)).headOption());
      case QUEUE ->
          new Claim.Queue(
              Coalition.requests(planned ? move.queue() : List.of("other" + epoch))
                  .take(constants.buffer()));
      default -> watermark(planned == does(Move.Trick.HIGH));
    };
  }

  private Claim watermark(boolean high) {
    List<Message.Statement> vouching = new ArrayList<>(faulty.sign(epoch, BOUND_ALL));
    vouching.addAll(highest);
    vouching.sort(Comparator.comparingInt(PessimisticAdversary::slotOf).reversed());
    List<Message.Statement> strong =
        vouching.subList(0, Math.min(vouching.size(), constants.faults() + 1));
    return new Claim.Watermark(
        high ? Math.min(Limits.TIME, slotOf(strong.get(strong.size() - 1))) : -1,
        new Evidence(strong));
  }

  // None of these is valid, so none uses up a turn.
  private void bluff(Question question, Debate debate) {
    Message.Statement real = debate.heard.get(0);
    List<Message.Statement> all = faulty.sign(epoch, BOUND_ALL);
    int beyond =
        highest.stream().mapToInt(PessimisticAdversary::slotOf).max().orElse(0)
            + constants.window()
            + 1;
    if (question.topic() == Question.Topic.WATERMARK) {
      faulty.state(epoch, new Claim.Watermark(beyond, new Evidence(all)), faulty.correct);
      faulty.state(
          epoch,
          new Claim.Watermark(beyond, new Evidence(join(all, highest, constants.faults() + 1))),
          faulty.correct);
    } else if (question.topic() == Question.Topic.QUEUE) {
      List<String> many =
          IntStream.rangeClosed(0, constants.buffer()).mapToObj(k -> "excess" + k).toList();
      faulty.state(epoch, new Claim.Queue(Coalition.requests(many)), faulty.correct);
    }
    List<Message.Statement> forged = new ArrayList<>();
    for (Message.Statement lie : debate.lies.subList(0, Math.min(1, debate.lies.size()))) {
      faulty.correct.forEach(
          party -> forged.add(new Message.Statement(epoch, party, lie.claim(), lie.signature())));
    }
    Stream.of(
            join(debate.lies, List.of(real), constants.quorum() - 1),
            join(debate.lies, Collections.nCopies(constants.quorum(), real), constants.quorum()),
            join(debate.lies, forged, constants.quorum()),
            join(all, highest, constants.quorum()))
        .forEach(statements -> debate.mvbaAdversary.offer(new Proposal(new Evidence(statements))));
  }

  private void proposeIfAble(Question question, Debate debate) {
    List<Message.Statement> usable =
        debate.heard.stream().filter(s -> !move.omit().contains(s.signer())).toList();
    if (debate.proposed || usable.size() + debate.lies.size() < constants.quorum()) {
      return;
    }
    debate.proposed = true;
    Evidence planned = new Evidence(join(debate.lies, usable, constants.quorum()));
    Proposal other =
        new Proposal(
            new Evidence(
                join(faulty.sign(epoch, claim(question, false)), usable, constants.quorum())));
    debate.mvbaAdversary.offer(other, new Proposal(planned));
    if (question.topic() == Question.Topic.BINDING && planned.requests().size() > 1) {
      List<Message.Statement> silent =
          faulty.sign(epoch, new Claim.Binding(question.slot(), Option.none()));
      debate.mvbaAdversary.offer(
          new Proposal(new Evidence(join(silent, usable, constants.quorum()))));
    }
  }

  private Debate debate(Question question) {
    return debates.computeIfAbsent(question, q -> new Debate(mvbaAdversary(question)));
  }

  private MvbaAdversary mvbaAdversary(Question question) {
    Chain chain = faulty.channel.chain();
    MvbaInstance forum =
        new MvbaInstance(
            constants.parties(),
            constants.faults(),
            chain.verifier(),
            faulty.channel.coin(),
            Context.nameOf(chain, epoch, question));
    MvbaAdversary.Wires wires =
        new MvbaAdversary.Wires() {
          @Override
          public void send(PartyId from, PartyId to, MvbaMessage speech) {
            faulty.send(from, to, new Message.Agree(epoch, question, speech));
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
    return new MvbaAdversary(
        forum,
        faulty.members,
        faulty.correct,
        new MvbaAdversary.Tactics(does(Move.Trick.EQUIVOCATE), does(Move.Trick.STINGY)),
        wires);
  }

  private boolean does(Move.Trick trick) {
    return move.tricks().contains(trick);
  }

  private static List<Message.Statement> join(
      List<Message.Statement> first, List<Message.Statement> then, int most) {
    return Stream.concat(first.stream(), then.stream()).limit(most).toList();
  }

  private static int slotOf(Message.Statement statement) {
    return ((Claim.Highest) statement.claim()).slot();
  }
}
