package dev.unfork.properties.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Client;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.MedianRule;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.Sampling;
import dev.unfork.impl.median.Server;
import dev.unfork.impl.median.StateMachine;
import dev.unfork.impl.median.Stored;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The median rule with all that it sends and stores going through its codecs. */
class MedianBytesTest {
  private static final int SERVERS = 8;
  private static final int WINDOW = 6;
  private static final int ROUNDS = 14 * WINDOW;
  private static final Codec<Reply<Command>> REPLIES =
      Codecs.medianReplies(Codecs.medianCommands());
  private static final Codec<Stored<Command>> STORED = Codecs.medianStored(Codecs.medianCommands());

  private static final MedianRule<Command> RULE =
      new MedianRule<>(
          Sampling.USUAL,
          WINDOW,
          new StateMachine<>() {
            @Override
            public Command initial() {
              return Command.of(0, 0, "");
            }

            @Override
            public Command apply(Command state, Command command) {
              return command;
            }
          });

  private record Round(int number, Server<Command> server, List<Reply<Command>> replies) {}

  private static final ArrayList<Round> STEPS = new ArrayList<>();
  private static final Client CLIENT = play();

  /** One client, servers that are blocked at random, and a surge of two windows. */
  private static Client play() {
    Random random = new Random(1);
    List<Server<Command>> servers = List.fill(SERVERS, RULE.server());
    Client client = MedianRule.client(7);
    for (int next = 0; next < ROUNDS; next++) {
      int round = next;
      Command command = Family.assertRoundTrips(Codecs.medianCommands(), client.next("x"));
      Answer answer = servers.get(random.nextInt(SERVERS)).answer(round, command);
      client = client.with(command, Family.assertRoundTrips(Codecs.medianAnswers(), answer));
      List<Entry> appends =
          answer instanceof Answer.Spread spread
              ? List.of(Family.assertRoundTrips(Codecs.medianAppends(), spread.entry()))
              : List.empty();
      List<Option<Reply<Command>>> replies =
          servers.map(it -> it.reply().map(reply -> Family.assertRoundTrips(REPLIES, reply)));
      servers =
          servers.map(
              server -> {
                boolean blocked = round / (2 * WINDOW) == 3 || random.nextInt(20) == 0;
                List<Reply<Command>> drawn =
                    List.range(0, blocked ? 0 : 6)
                        .flatMap(k -> replies.get(random.nextInt(SERVERS)));
                STEPS.add(new Round(round, server, drawn));
                return server.step(round, drawn, blocked ? List.empty() : appends);
              });
    }
    return client;
  }

  @Test
  void commandsAreCommittedAndCertified() {
    var certificate = CLIENT.certificate(2).get();
    assertThat(certificate.siblings()).isNotEmpty();
    Server<Command> last = STEPS.get(STEPS.size() - 1).server;
    assertThat(last.verifies(Family.assertRoundTrips(Codecs.medianCertificates(), certificate)))
        .isTrue();
  }

  @Test
  void aServerMadeFromWhatItStoredIsOneThatWasBlocked() {
    for (Round round : STEPS) {
      Stored<Command> stored = STORED.decode(STORED.encode(round.server.stored())).get();
      // After the first round of a window, which has no steps of its own at its end.
      Server<Command> blocked = round.server.step(0, List.empty(), List.empty());
      assertThat(Fields.same(RULE.server(stored), blocked)).as("round %s", round.number).isTrue();
    }
    assertThat(STEPS)
        .anyMatch(round -> !round.server.stored().checkpoint().precommitted().isEmpty())
        .anyMatch(round -> round.server.stored().executed().forest().size() > 2);
  }

  @Test
  void whatItExecutedIsStoredEvenIfItsCheckpointIsOlder() {
    Stored<Command> late = STEPS.get(STEPS.size() - 1).server.stored();
    Stored<Command> mixed = new Stored<>(RULE.server().stored().checkpoint(), late.executed());
    assertThat(RULE.server(mixed).stored()).isEqualTo(mixed).isNotEqualTo(late);
  }

  @Test
  void noDecodedReplyOrAnswerMakesAnyoneThrow() {
    Random random = new Random(1);
    Round late = STEPS.get(STEPS.size() - 1);
    Reply<Command> reply =
        List.ofAll(STEPS)
            .flatMap(Round::replies)
            .findLast(it -> it.value().exists(value -> !value.precommitted().isEmpty()))
            .get();
    List<Reply<Command>> hostile =
        Change.allOf(reply)
            .flatMap(change -> change.result().get())
            .map(Family.named("medianReplies").codec()::encode)
            .flatMap(REPLIES::decode);
    assertThat(hostile.size()).isGreaterThan(100);
    for (Reply<Command> each : hostile) {
      for (Server<Command> first : List.of(RULE.server(), RULE.compactServer())) {
        Server<Command> server = first.step(ROUNDS - 1, List.fill(3, each), List.empty());
        Answer answer = server.answer(ROUNDS, CLIENT.next("x"));
        CLIENT.with(CLIENT.next("x"), answer).certificate(1).forEach(server::verifies);
      }
    }
    for (int turn = 0; turn < 200; turn++) {
      Answer answer = (Answer) Family.named("medianAnswers").generate(random);
      Client client = MedianRule.client(7);
      client = client.with(client.next("x"), new Answer.Committed(1, Option.none()));
      client.with(client.next("x"), answer).certificate(1).forEach(late.server::verifies);
    }
  }
}
