package dev.unfork.properties.internal.protocols.median;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.Sampling;
import dev.unfork.impl.median.SharedState;
import dev.unfork.impl.median.Value;
import dev.unfork.impl.median.internal.RecoveringServer;
import dev.unfork.impl.median.internal.Rules;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Java servers that take the draws of module Rounds, a whole round at a time. */
final class RoundsBinding extends Binding<RecoveringServer<LoggedBalances>> {
  private static final int NULL = 0;

  private final RecoveringServer<LoggedBalances> first;
  private long round;

  RoundsBinding(TlaValue parameters, Rules rules) {
    // A server never reads k: its caller makes the requests.
    Sampling sampling = new Sampling(parameters.getInt("sample"), parameters.getInt("sample"));
    first = RoundSimulator.server(sampling, parameters.getInt("window"), rules);
  }

  @Override
  protected RecoveringServer<LoggedBalances> start(PartyId party) {
    return first;
  }

  @Override
  protected List<TlaValue> take(List<TlaValue> steps) {
    return List.of(step(steps.get(0).getAll("draws")));
  }

  /** Takes a round with a draw for each server, and shows all that each then holds. */
  TlaValue step(List<TlaValue> draws) {
    List<RecoveringServer<LoggedBalances>> next = new ArrayList<>();
    List<TlaValue> appended = new ArrayList<>();
    for (TlaValue draw : draws) {
      Seq<Reply<LoggedBalances>> replies =
          Vector.ofAll(draw.getAll("asked")).flatMap(asked -> party(Terms.party(asked)).reply());
      Seq<Entry> appends = Vector.ofAll(draw.getAll("requests")).flatMap(this::appendRequest);
      RecoveringServer<LoggedBalances> server = party(new PartyId(next.size() + 1));
      next.add(
          (RecoveringServer<LoggedBalances>)
              server.step(round, replies.toList(), appends.toList()));
      appended.add(entries(appends));
    }
    for (int place = 0; place < next.size(); place++) {
      parties.put(new PartyId(place + 1), next.get(place));
    }
    round++;
    return Steps.of("Round", 1, List.of())
        .with("draws", new TlaValue.Sequence(draws))
        .with("appends", new TlaValue.Sequence(appended))
        .with("state", TlaValue.sequence(next, RoundsBinding::server));
  }

  /** Whether two logs have different states of one length, which only a digest puts in order. */
  boolean hasRivalStates() {
    Seq<Log> states =
        Vector.ofAll(parties.values())
            .flatMap(RecoveringServer::value)
            .map(value -> value.state().machine().history())
            .distinct();
    return states.distinctBy(Log::length).size() < states.size();
  }

  static TlaValue command(long client, long number, int payload) {
    return struct("client", TlaValue.of(client))
        .with("number", TlaValue.of(number))
        .with("payload", payload);
  }

  private Option<Entry> appendRequest(TlaValue request) {
    TlaValue given = request.get("command");
    int payload = given.getInt("payload");
    if (payload < NULL || payload > 9) {
      throw new IllegalArgumentException("only digits are in one order as numbers and as text");
    }
    Option<String> text = Option.when(payload != NULL, Integer.toString(payload));
    Command command = new Command(given.getInt("client"), given.getInt("number"), text);
    Answer answer = party(Terms.party(request.get("via"))).answer(round, command);
    return answer instanceof Answer.Spread spread ? Option.some(spread.entry()) : Option.none();
  }

  private static TlaValue server(RecoveringServer<LoggedBalances> server) {
    TlaValue durable =
        struct("state", state(server.durable().state()))
            .with("pre", entries(server.durable().precommitted()))
            .with("stamp", TlaValue.of(server.durable().stamp()));
    return struct("value", TlaValue.set(server.value(), RoundsBinding::value))
        .with("reset", server.reset().name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .with("durable", durable)
        .with("executed", state(server.executed()));
  }

  private static TlaValue value(Value<LoggedBalances> value) {
    return struct("state", state(value.state()))
        .with("pre", entries(value.precommitted()))
        .with("log", entries(value.log()));
  }

  private static TlaValue state(SharedState<LoggedBalances> state) {
    return TlaValue.sequence(
        state.machine().history().transactions(), entry -> term(LoggedBalances.command(entry)));
  }

  private static TlaValue entries(Seq<Entry> entries) {
    return TlaValue.sequence(
        entries,
        entry ->
            struct("command", term(entry.command())).with("round", TlaValue.of(entry.round())));
  }

  private static TlaValue term(Command command) {
    int payload = command.payload().map(Integer::parseInt).getOrElse(NULL);
    return command(command.client(), command.sequence(), payload);
  }
}
