package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.last;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;

/** The lines of an epoch trace. */
final class EpochGrammar extends Grammar {
  private static final List<String> TYPES =
      List.of(
          "initiate",
          "0-bind",
          "1-bind",
          "2-bind",
          "2-bind",
          "complain",
          "s-2-bind",
          "recover-help");

  EpochGrammar(Dice dice) {
    super(header(dice));
  }

  private static Fields header(Dice dice) {
    Fields header =
        dice.oneIn(2)
            ? header("epoch", 3, dice.among(1, 1, 1, 2))
            : header("epoch", dice.among(1, 2, 2, 4), 0);
    List<String> leaders = new ArrayList<>(header.texts("parties"));
    Collections.rotate(leaders, dice.below(2));
    return header
        .withNames("parties", leaders)
        .with("window", dice.among(1, 1, 1, 2))
        .with("buffer", 1)
        .with("threshold", dice.below(2))
        .with("timely", !dice.oneIn(4));
  }

  @Override
  protected List<String> kinds() {
    return List.of(
        "delivered",
        "delivered",
        "delivered",
        "submitted",
        "submitted",
        "sent",
        "sent",
        "acknowledged",
        "pessimistic",
        "decided",
        "watermark",
        "entered",
        "settled");
  }

  @Override
  protected void step(String kind, Dice dice) {
    if ("settled".equals(kind)) {
      add(kind, "", Fields.NONE);
      return;
    }
    // Only a burst gets to the bounds of Fairness and Efficiency.
    long repeats =
        "delivered".equals(kind) || "sent".equals(kind) ? dice.among(1, 1, 1, 1, 2, 7) : 1;
    oneOrAll(
        parties(),
        dice,
        (party, own) ->
            LongStream.range(0, repeats).forEach(again -> act(kind, party, own.copy())));
  }

  private void act(String kind, String party, Dice dice) {
    int epoch = writtenBy(party, "entered").size();
    switch (kind) {
      case "delivered" -> {
        add(
            kind,
            party,
            ofTransaction(
                strays(dice) && dice.oneIn(2)
                    ? request(dice)
                    : "t" + writtenBy(party, kind).size()));
        if (dice.oneIn(2)) {
          add("acknowledged", party, Fields.NONE);
        }
      }
      case "submitted" -> add(kind, party, ofTransaction(request(dice)));
      case "sent" -> {
        String type = dice.pick(TYPES);
        Fields sent =
            Fields.NONE
                .with("type", type)
                .with("epoch", epoch - Math.min(epoch, dice.among(0, 0, 1)));
        add(
            kind,
            party,
            "2-bind".equals(type)
                ? sent.with("slot", dice.below(2)).with("transaction", transaction(dice))
                : sent);
      }
      case "watermark" -> {
        if (last(writtenBy(party, "pessimistic", "entered"), line -> true)
            .filter(line -> line.is("pessimistic"))
            .isEmpty()) {
          add("pessimistic", party, Fields.NONE);
        }
        add(kind, party, Fields.NONE.with("slot", dice.among(-1, 0, 1, -2)));
      }
      case "decided" ->
          add(
              kind,
              party,
              Fields.NONE
                  .with("question", dice.oneIn(2) ? "watermark" : "queue")
                  .with("value", strays(dice) ? "other" : "same")
                  .with("valid", !(strays(dice) && dice.oneIn(2))));
      case "entered" -> add(kind, party, Fields.NONE.with("epoch", epoch + 1));
      default -> add(kind, party, Fields.NONE);
    }
  }

  private static String request(Dice dice) {
    return dice.oneIn(3) ? dice.pick(List.of("r", "t8", "t13")) : transaction(dice);
  }
}
