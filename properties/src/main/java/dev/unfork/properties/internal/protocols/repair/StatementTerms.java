package dev.unfork.properties.internal.protocols.repair;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.chained.Act;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.detection.internal.openbox.Statement;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Terms;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.Function;

/**
 * Statements as module OpenBox has them, and back. There rounds count from 1, and 0 is no round.
 *
 * @param firstRound the protocol's own number for it
 */
record StatementTerms(int firstRound) {
  static final String NIL = "nil";

  static StatementTerms of(boolean isHotStuff) {
    return new StatementTerms(isHotStuff ? 1 : 0);
  }

  /** The scope is the number that stands for the statement's execution and height. */
  TlaValue.Struct term(Statement statement, int scope, Function<Digest, String> names) {
    Act act = statement.act();
    return struct("by", Terms.of(act.signer()))
        .with("scope", scope)
        .with("kind", act.kind().name().toLowerCase(Locale.ROOT).replace('_', ' '))
        .with("round", toSpec(act.round()))
        .with("block", act.block().map(names).getOrElse(NIL))
        .with("basis", toSpec(act.basis()))
        .with("shown", term(statement.shown(), names));
  }

  TlaValue term(Statement.Held held, Function<Digest, String> names) {
    return struct()
        .with("isLock", held.isLock())
        .with("index", held.index())
        .with("round", Math.max(0, toSpec(held.round())))
        .with("block", held.block().map(names).getOrElse(NIL));
  }

  Act act(TlaValue statement, int height, Function<String, Digest> digests) {
    return new Act(
        Terms.by(statement),
        Act.Kind.valueOf(statement.getText("kind").toUpperCase(Locale.ROOT).replace(' ', '_')),
        height,
        toJava(statement.getInt("round")),
        block(statement, digests),
        toJava(statement.getInt("basis")));
  }

  Statement.Held shown(TlaValue statement, Function<String, Digest> digests) {
    TlaValue held = statement.get("shown");
    int round = held.getInt("round");
    return new Statement.Held(
        held.get("isLock").asBoolean(),
        held.getInt("index"),
        round == 0 ? Statement.Held.none(true).round() : toJava(round),
        block(held, digests));
  }

  int toSpec(int round) {
    return round + 1 - firstRound;
  }

  int toJava(int round) {
    return round - 1 + firstRound;
  }

  private static Option<Digest> block(TlaValue record, Function<String, Digest> digests) {
    return Option.some(record.getText("block")).filter(name -> !NIL.equals(name)).map(digests);
  }
}
